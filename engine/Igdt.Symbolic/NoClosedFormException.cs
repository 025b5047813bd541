namespace Igdt.Symbolic;

/// <summary>The problem lies outside the algebra's class or beyond its budget. The message says why.</summary>
public sealed class NoClosedFormException(string reason) : Exception(reason);
