namespace Igdt.Symbolic;

/// <summary>The symbols of a problem, and the conditions that every valid point meets.</summary>
public sealed record Domain(IReadOnlyList<Variable> Variables, IReadOnlyList<Condition> Conditions);
