namespace Igdt.Abstractions;

/// <summary>What a map of voxels holds.</summary>
/// <param name="Name">The name of its file, without an ending.</param>
/// <param name="Volumes">The number of values in each voxel.</param>
/// <param name="Description">Its unit and the order of its values, in under 80 ASCII characters.</param>
/// <param name="IsWhole">Whether its values are codes or counts below 32768.</param>
public sealed record MapLayout(string Name, int Volumes, string Description, bool IsWhole = false);
