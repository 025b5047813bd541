using System.Numerics;

namespace Igdt.Symbolic;

/// <summary>Reciprocals and roots of forms. What the normal form cannot hold is wrapped in an atom.</summary>
internal static class Powers
{
    public static Form Whole(Form basis, int exponent)
    {
        if (exponent >= 0)
        {
            return basis.Pow(exponent);
        }

        if (basis.IsZero)
        {
            throw new InputException("division by zero.");
        }

        return basis.Terms.ToArray() is [{ Key.Erfcs: [] } only]
            ? Form.Exp(exponent * only.Key.Exponent) * only.Value.Pow(exponent)
            : Polynomial.Of(Atom.Wrap(basis), exponent * Factor.Whole);
    }

    /// <summary>The principal value of a power in twelfths. Only factors known to be positive come out from under the root.</summary>
    public static Form Fractional(Form basis, int twelfths)
    {
        if (basis.IsZero)
        {
            return Whole(basis, Math.Sign(twelfths));
        }

        if (basis.Reduce().Terms.ToArray() is not [{ Key: { Erfcs: [], IsReal: true } kernel, Value: var ratio }])
        {
            return Polynomial.Of(Atom.Wrap(basis), twelfths);
        }

        var content = ratio.Numerator.Content();
        var outside = content.Monomial.Where(factor => factor.Atom.IsPositive && factor.Twelfths * twelfths % Factor.Whole == 0);
        var rest = ratio.WithNumerator(ratio.Numerator.Over(content with { Monomial = outside }));
        var rooted = new Monomial([.. outside.Factors.Select(factor => factor with { Twelfths = factor.Twelfths * twelfths / Factor.Whole })], Turn.None);
        var inside = rest.AsRational is { } sign
            ? Polynomial.Of(1, Monomial.One.WithPhase(Turn.Of(sign < 0 ? twelfths : 0, 2 * Factor.Whole)))
            : Polynomial.Of(Atom.Wrap(rest), twelfths);
        var number = OfInteger(content.Coefficient.Numerator, twelfths) * OfInteger(content.Coefficient.Denominator, -twelfths);
        return Form.Exp(new Rational(twelfths, Factor.Whole) * kernel.Exponent) * (number * Polynomial.Of(1, rooted) * inside);
    }

    /// <summary>A root of a positive integer, split over its small primes so that √8 and 2√2 are one thing.</summary>
    private static Polynomial OfInteger(BigInteger value, int twelfths)
    {
        var product = Polynomial.One;
        for (var prime = 2; prime < 1000 && !value.IsOne; prime++)
        {
            for (; (value % prime).IsZero; value /= prime)
            {
                product *= Polynomial.Of(Atom.ForRadicand(prime), twelfths);
            }
        }

        var root = Arithmetic.SquareRoot(value);
        return value.IsOne ? product : product * (root * root == value ? OfInteger(root, 2 * twelfths) : Polynomial.Of(Atom.ForRadicand(value), twelfths));
    }
}
