using System.Numerics;

namespace Igdt.Symbolic;

internal readonly record struct Term(Rational Coefficient, Monomial Monomial);

/// <summary>A sum of monomials with rational coefficients, in one canonical form: equal terms are collected, greatest first.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private int hash;

    private Polynomial(Term[] terms) => Terms = terms;

    public static Polynomial Zero { get; } = new([]);

    public static Polynomial One { get; } = Of(1);

    public static Polynomial I { get; } = Of(1, Monomial.One.WithPhase(Turn.Quarter));

    public Term[] Terms { get; }

    public bool IsZero => Terms.Length == 0;

    public bool IsOne => AsRational == 1;

    public Rational? AsRational =>
        IsZero ? 0
        : Terms is [{ Monomial.IsOne: true } only] ? only.Coefficient
        : null;

    public IEnumerable<Atom> Atoms => Terms.SelectMany(term => term.Monomial.Factors).Select(factor => factor.Atom).Distinct();

    /// <summary>Whether the only imaginary parts are the roots of unity, so that <see cref="Conjugate"/> is the true conjugate.</summary>
    public bool HasRealAtoms => Terms.All(term => term.Monomial.WithPhase(Turn.None).IsReal);

    public bool IsReal => HasRealAtoms && Equals(Conjugate());

    /// <summary>Whether it is visibly never negative.</summary>
    public bool IsPositive => Terms.All(term => term.Coefficient.Sign > 0 && term.Monomial.IsPositive);

    /// <summary>The sign of its most involved term. Negating flips it, so it picks one of p and −p.</summary>
    public int Orientation => IsZero ? 0 : Terms.MaxBy(term => term.Monomial.Factors.Sum(Involvement)).Coefficient.Sign;

    public static Polynomial Of(Rational value) => value.Sign == 0 ? Zero : new([new(value, Monomial.One)]);

    public static Polynomial Of(Atom atom, int twelfths = Factor.Whole) =>
        twelfths == 0 ? One : Of(1, new Monomial([new(atom, twelfths)], Turn.None));

    public static Polynomial Of(Rational coefficient, Monomial monomial) => Sum([new(coefficient, monomial)]);

    public static Polynomial Sum(IEnumerable<Term> terms)
    {
        var reduced = new List<Term>();
        foreach (var term in terms)
        {
            AddReduced(reduced, term);
        }

        return Collect(reduced);
    }

    public static Polynomial operator +(Polynomial left, Polynomial right)
    {
        if (left.IsZero || right.IsZero)
        {
            return left.IsZero ? right : left;
        }

        var (first, second) = (left.Terms, right.Terms);
        var merged = new Term[first.Length + second.Length];
        var count = 0;
        for (int i = 0, j = 0; i < first.Length || j < second.Length;)
        {
            var order =
                i == first.Length ? -1
                : j == second.Length ? 1
                : Monomial.Compare(first[i].Monomial, second[j].Monomial);
            var term =
                order > 0 ? first[i++]
                : order < 0 ? second[j++]
                : new(first[i].Coefficient + second[j++].Coefficient, first[i++].Monomial);
            if (term.Coefficient.Sign != 0)
            {
                merged[count++] = term;
            }
        }

        return new(count == merged.Length ? merged : merged[..count]);
    }

    public static Polynomial operator -(Polynomial value) => -1 * value;

    public static Polynomial operator -(Polynomial left, Polynomial right) => left + -right;

    public static Polynomial operator *(Rational scale, Polynomial value) =>
        scale.Sign == 0 ? Zero
        : scale == 1 ? value
        : new(Array.ConvertAll(value.Terms, term => term with { Coefficient = scale * term.Coefficient }));

    public static Polynomial operator *(Polynomial left, Polynomial right)
    {
        if (left.AsRational is { } leftScale)
        {
            return leftScale * right;
        }

        if (right.AsRational is { } rightScale)
        {
            return rightScale * left;
        }

        Budget.Require((long)left.Terms.Length * right.Terms.Length, Budget.MaxProducts, "products of terms");
        var products = new List<Term>(left.Terms.Length * right.Terms.Length);
        foreach (var first in left.Terms)
        {
            foreach (var second in right.Terms)
            {
                AddReduced(products, new(first.Coefficient * second.Coefficient, first.Monomial * second.Monomial));
            }
        }

        return Collect(products);
    }

    public static int Compare(Polynomial left, Polynomial right) =>
        (left - right).Terms is [var leading, ..] ? leading.Coefficient.Sign : 0;

    public Polynomial Pow(int exponent) =>
        Enumerable.Repeat(this, exponent).Aggregate(One, (product, factor) => product * factor);

    public Polynomial Conjugate() =>
        Terms.All(term => term.Monomial.Phase.IsNone)
            ? this
            : Sum(Terms.Select(term => term with { Monomial = term.Monomial.WithPhase(-term.Monomial.Phase) }));

    /// <summary>The a and b of a + i·b, which are real if the atoms are.</summary>
    public (Polynomial Real, Polynomial Imaginary) Split()
    {
        var real = new Rational(1, 2) * (this + Conjugate());
        return (real, I * (real - this));
    }

    /// <summary>The greatest term that divides every term of a nonzero polynomial, with a positive coefficient.</summary>
    public Term Content() => Common(Terms);

    public static Term Common(IEnumerable<Term> terms)
    {
        var (numerator, denominator) = (BigInteger.Zero, BigInteger.One);
        Monomial? least = null;
        foreach (var (coefficient, monomial) in terms)
        {
            numerator = BigInteger.GreatestCommonDivisor(numerator, coefficient.Numerator);
            denominator *= coefficient.Denominator / BigInteger.GreatestCommonDivisor(denominator, coefficient.Denominator);
            least = Monomial.Combine(least ?? monomial, monomial, Math.Min);
        }

        return new(new(numerator, denominator), least ?? Monomial.One);
    }

    public Polynomial Over(Term divisor) => this * Of(1 / divisor.Coefficient, divisor.Monomial.Inverse());

    /// <summary>The exact quotient, or null when long division does not find one.</summary>
    public Polynomial? TryDivide(Polynomial divisor)
    {
        if (Equals(divisor))
        {
            return One;
        }

        // Division needs a leading term that is greater than the rest by more than its phase.
        if (Terms.Length < 2 || Monomial.CompareFactors(divisor.Terms[0].Monomial, divisor.Terms[1].Monomial) == 0)
        {
            return null;
        }

        var floor = Content().Monomial.Inverse();
        var (quotient, rest) = (Zero, this);
        for (var steps = 0; !rest.IsZero; steps++)
        {
            var step = new Polynomial([rest.Terms[0]]).Over(divisor.Terms[0]);
            if (steps > 8 * Terms.Length + 64 || (step.Terms[0].Monomial * floor).Factors.Any(factor => factor.Twelfths < 0))
            {
                return null;
            }

            quotient += step;
            rest -= step * divisor;
        }

        return quotient;
    }

    /// <summary>The coefficient of each power of an atom, or null if a power is fractional or the symbol also hides in another atom.</summary>
    public Dictionary<int, Polynomial>? PowersOf(Atom symbol)
    {
        var hidden = Atoms.Any(atom => atom != symbol && atom.Symbols.Contains(symbol.Symbols[0]));
        if (hidden || Terms.Any(term => term.Monomial.TwelfthsOf(symbol) % Factor.Whole != 0))
        {
            return null;
        }

        return Terms
            .GroupBy(term => term.Monomial.TwelfthsOf(symbol) / Factor.Whole)
            .ToDictionary(
                group => group.Key,
                group => Sum(group.Select(term => term with { Monomial = term.Monomial.Without(symbol) }))
            );
    }

    public Expr ToExpr() => Expr.Sum(Terms.Select(term => Expr.Number(term.Coefficient) * term.Monomial.ToExpr()));

    public bool Equals(Polynomial? other) => other is not null && Terms.AsSpan().SequenceEqual(other.Terms);

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => hash != 0 ? hash : hash = Terms.Aggregate(1, (sum, term) => HashCode.Combine(sum, term));

    private static int Involvement(Factor factor) => factor.Atom.Symbols.Length > 0 ? Math.Abs(factor.Twelfths) : 0;

    /// <summary>Adds a term with whole powers moved out from under its roots, and its phase in the independent basis.</summary>
    private static void AddReduced(List<Term> terms, Term term)
    {
        var (coefficient, monomial) = term;
        foreach (var (atom, twelfths) in term.Monomial.Factors)
        {
            if (!atom.Radicand.IsZero && twelfths is < 0 or >= Factor.Whole)
            {
                var whole = (int)Math.Floor((double)twelfths / Factor.Whole);
                coefficient *= ((Rational)atom.Radicand).Pow(whole);
                monomial *= new Monomial([new(atom, -whole * Factor.Whole)], Turn.None);
            }
        }

        if (monomial.Phase.IsNone || monomial.Phase == Turn.Quarter)
        {
            terms.Add(new(coefficient, monomial));
            return;
        }

        terms.AddRange(monomial.Phase.InBasis().Select(root => new Term(root.Sign * coefficient, monomial.WithPhase(root.Turn))));
        Budget.Require(terms.Count, 2 * Budget.MaxProducts, "products of terms");
    }

    private static Polynomial Collect(List<Term> terms)
    {
        terms.Sort((left, right) => Monomial.Compare(right.Monomial, left.Monomial));
        var count = 0;
        for (var index = 0; index < terms.Count;)
        {
            var (total, monomial) = terms[index++];
            while (index < terms.Count && terms[index].Monomial.Equals(monomial))
            {
                total += terms[index++].Coefficient;
            }

            if (total.Sign != 0)
            {
                terms[count++] = new(total, monomial);
            }
        }

        Budget.Require(count, Budget.MaxTerms, "terms");
        terms.RemoveRange(count, terms.Count - count);
        return new([.. terms]);
    }
}
