using System.Xml.Linq;

namespace Igdt.Symbolic;

/// <summary>Sets a formula in MathML Core.</summary>
internal sealed class MathMLTypesetter : Typesetter<XElement>
{
    protected override XElement Row(IReadOnlyList<XElement> items) => items is [var only] ? only : new("mrow", items);

    protected override XElement Number(string digits) => new("mn", digits);

    protected override XElement Name(string name, string? subscript)
    {
        // A word gets a little room, or two side by side would read as one.
        var letter = Greek.Letters.TryGetValue(name, out var greek) ? new("mi", $"{greek}") : new XElement("mi", name.Length > 1 ? new XAttribute("class", "word") : null, name);
        return subscript is null ? letter : new("msub", letter, new XElement(char.IsAsciiDigit(subscript[0]) ? "mn" : "mi", subscript));
    }

    protected override XElement Operator(char sign) => new("mo", sign switch { '-' => "−", '*' => "⋅", _ => "+" });

    protected override XElement Fraction(XElement above, XElement below) => new("mfrac", above, below);

    protected override XElement Root(XElement radicand) => new("msqrt", radicand);

    protected override XElement Superscript(XElement basis, XElement exponent) => new("msup", basis, exponent);

    protected override XElement Fence(XElement inside, bool bars = false) =>
        new("mrow", new XAttribute("class", "fence"), new XElement("mo", bars ? "|" : "("), inside, new XElement("mo", bars ? "|" : ")"));

    protected override XElement FunctionName(string name) => Name(name, null);
}
