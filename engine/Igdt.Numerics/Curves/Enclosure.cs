namespace Igdt.Numerics;

/// <summary>An interval that holds every value a formula takes while t runs over a span.</summary>
internal readonly record struct Enclosure(double Low, double High)
{
    private static readonly Enclosure Everything = new(double.NegativeInfinity, double.PositiveInfinity);

    public static Func<Enclosure, Enclosure> Compile(Expr formula)
    {
        if (formula.IsConstant)
        {
            var value = DoubleFormula.Constant(formula);
            return _ => new(value, value);
        }

        var parts = formula.Operands.Select(Compile).ToArray();
        return formula switch
        {
            SymbolExpr => time => time,
            SumExpr => time => parts.Select(part => part(time)).Aggregate((a, b) => Hull(a.Low + b.Low, a.High + b.High)),
            ProductExpr => time =>
                parts.Select(part => part(time)).Aggregate((a, b) => Corners(a, b, (x, y) => x == 0 || y == 0 ? 0 : x * y)),
            PowerExpr => time => parts[0](time).AroundZero(side => Corners(side, parts[1](time), Math.Pow)),
            _ => time => Apply(((CallExpr)formula).Function, parts[0](time)),
        };
    }

    private static Enclosure Apply(Function function, Enclosure argument)
    {
        var value = DoubleFormula.Of(function);
        var (middle, reach) = ((argument.Low + argument.High) / 2, (argument.High - argument.Low) / 2);
        return function switch
        {
            Function.Sin or Function.Cos => reach < 1 ? new(value(middle) - reach, value(middle) + reach) : new(-1, 1),
            Function.Tan when reach > 1 || value(argument.Low) > value(argument.High) => Everything,
            _ => argument.AroundZero(side => Hull(value(side.Low), value(side.High))),
        };
    }

    private static Enclosure Corners(Enclosure a, Enclosure b, Func<double, double, double> operation) =>
        Hull(operation(a.Low, b.Low), operation(a.Low, b.High), operation(a.High, b.Low), operation(a.High, b.High));

    private static Enclosure Hull(params double[] values) =>
        values.Any(double.IsNaN) ? Everything : new(values.Min(), values.Max());

    /// <summary>Applies a function that is monotonic on each side of zero.</summary>
    private Enclosure AroundZero(Func<Enclosure, Enclosure> monotonic)
    {
        if (Low >= 0 || High < 0)
        {
            return monotonic(this);
        }

        var (left, right) = (monotonic(new(Low, -0.0)), monotonic(new(0, High)));
        return Hull(left.Low, left.High, right.Low, right.High);
    }
}
