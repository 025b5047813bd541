namespace Igdt.Host;

/// <summary>Opens a waveform file as a modulation.</summary>
internal static class WaveformFiles
{
    public static IModulation Read(string path) => Path.GetExtension(path).Equals(".toml", StringComparison.OrdinalIgnoreCase)
        ? FormulaFile.Read(path)
        : throw new InputException($"{path}: a waveform file ends in .toml.");
}
