"""Writes and reads NIfTI files with nibabel, as the other side of the tests.

write FOLDER TABLE   images of every data type, a scan of the table's signals and a mask
read FILE...         nothing more
Both print, as JSON, what nibabel reads from each file.
"""
import json
import math
import sys
from pathlib import Path

import nibabel
import numpy

AFFINE = numpy.array([[0, -2.0, 0, 30], [1.2, 0, -1.5, -40], [0.9, 0, 2.0, 7], [0, 0, 0, 1]])


def save(path, data, kind, order="<"):
    image = nibabel.Nifti1Image(data, AFFINE, nibabel.Nifti1Header(endianness=order))
    image.set_data_dtype(numpy.dtype(kind).newbyteorder(order))
    image.set_qform(AFFINE, code=1)
    image.set_sform(AFFINE, code=2)
    image.header.set_xyzt_units("mm", "sec")
    image.header.extensions.append(nibabel.nifti1.Nifti1Extension("comment", b"moves the data offset"))
    nibabel.save(image, path)
    return path


def write(folder, table):
    # Fractions make nibabel choose a slope and an intercept for the integer types.
    values = numpy.random.default_rng(0).uniform(-50, 900, (3, 2, 2, 2))
    kinds = ["u1", "i1", "i2", "u2", "i4", "u4", "i8", "u8", "f4", "f8"]
    forms = [("<", "nii"), (">", "nii.gz")]
    paths = [save(folder / f"{kind}.{ending}", values, kind, order) for kind in kinds for order, ending in forms]

    signals = numpy.loadtxt(table, delimiter=",", skiprows=1, usecols=5)
    scan = numpy.arange(1.0, 13).reshape(3, 2, 2, 1) * signals
    scan[1, 0, 0] = 0
    mask = numpy.ones((3, 2, 2))
    mask[2, 0, 0] = 0
    return paths + [save(folder / "scan.nii.gz", scan, "f8", ">"), save(folder / "mask.nii", mask, "u1")]


def read(path):
    image = nibabel.load(path)
    header = image.header
    geometry = [header.get_qform(), header.get_sform(), header["qform_code"], header["sform_code"], header.get_zooms()[:3]]
    return {
        "shape": list(image.shape),
        "geometry": [numpy.asarray(part).tolist() for part in geometry] + [header.get_xyzt_units()[0]],
        "values": [None if math.isnan(value) else value for value in image.get_fdata().ravel(order="F").tolist()],
    }


files = write(Path(sys.argv[2]), sys.argv[3]) if sys.argv[1] == "write" else map(Path, sys.argv[2:])
json.dump({path.name: read(path) for path in files}, sys.stdout)
