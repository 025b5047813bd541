namespace Igdt.Verification;

/// <summary>A claim set against the derivation, under one ordering of the breakpoints.</summary>
internal sealed class Comparison
{
    private const int OrdersSearched = 8;

    /// <exception cref="NoClosedFormException">The quantity or its limit cannot be derived.</exception>
    public Comparison(Claim claim, Region region)
    {
        Claim = claim;
        Derivation = new(claim.Experiment, region);
        Target = Full = Derivation.Of(claim.Quantity);
        Claimed = claim.Resolved;
        Approach = ClaimSetup.ApproachOf(claim);
        var normal = Normalise(Claimed, region);
        if (Approach is not null && !(normal is not null && (normal - Full).IsProvedZero))
        {
            normal = TakeLimit(
                normal ?? throw new NoClosedFormException("the formula is too large to expand"),
                claim.Limit!.Value
            );
        }

        Remainder = normal is null ? null : normal - Target;
        IsProved = Remainder?.IsProvedZero == true;
    }

    public Claim Claim { get; }

    public ExperimentDerivation Derivation { get; }

    public Region Region => Derivation.Sequence.Region;

    /// <summary>The derived quantity, before any limit.</summary>
    public ClosedForm Full { get; }

    /// <summary>What the claim has to equal: the derived quantity, or its series to the claim's order.</summary>
    public ClosedForm Target { get; private set; }

    /// <summary>The claimed formula; only its first term when <see cref="IsPartial"/>.</summary>
    public Expr Claimed { get; private set; }

    /// <summary>Claimed minus target in normal form, or null if the claim is too large for that.</summary>
    public ClosedForm? Remainder { get; }

    public bool IsProved { get; }

    public Approach? Approach { get; }

    /// <summary>The last order compared, for a limit.</summary>
    public int? Order { get; private set; }

    /// <summary>Whether a claimed limit is no finite sum of powers, so that only its first term could be compared.</summary>
    public bool IsPartial { get; private set; }

    /// <summary>Claimed minus target at a point. The normal form has no cancellation left, so it shows the least difference.</summary>
    public PreciseValue? DifferenceAt(IReadOnlyDictionary<string, Expr> point) =>
        Remainder is null ? Evaluator.Evaluate(Claimed - Target.Formula, point) : Remainder.Evaluate(point);

    private static ClosedForm? Normalise(Expr formula, Region region)
    {
        try
        {
            return ClosedForm.Of(formula, region);
        }
        catch (NoClosedFormException)
        {
            return null;
        }
    }

    private ClosedForm TakeLimit(ClosedForm claimed, Regime regime)
    {
        var usual = Physics.Derivation.UsualOrder(regime);
        Order = claimed.IsProvedZero ? usual : claimed.Orders(Approach!)?.Highest;
        if (Order is null)
        {
            var terms = Enumerable
                .Range(usual, OrdersSearched)
                .Select(order => claimed.Expand(Approach!, order))
                .FirstOrDefault(terms => terms.Count > 0);
            Order = terms?.Keys.Min() ?? usual + OrdersSearched - 1;
            claimed = claimed.Truncate(Approach!, Order.Value);
            (Claimed, IsPartial) = (claimed.Formula, true);
        }

        // Where the claim goes wrong at a low order, that is enough, and the costly higher ones are not needed.
        for (var order = Math.Min(usual, Order.Value); ; order = Math.Min(2 * order + 4, Order.Value))
        {
            Target = Full.Truncate(Approach!, order);
            if (order == Order || (order > OrdersSearched && (claimed - Target).Expand(Approach!, order).Count > 0))
            {
                Order = order;
                return claimed;
            }
        }
    }
}
