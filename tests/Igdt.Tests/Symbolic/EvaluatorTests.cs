using static Igdt.Tests.Algebra;

namespace Igdt.Tests;

public sealed class EvaluatorTests
{
    /// <remarks>The expected values are mpmath's, at 80 digits.</remarks>
    [Theory]
    [InlineData("erfc(1/3)", "6.37351888233937e-1", 15)]
    [InlineData("erfc(7)", "4.1838256077794143986140102238999322500296174138125e-23", 50)]
    [InlineData("erfc(40)", "1.8969610599662765092682782597134154349369075639292e-697", 50)]
    [InlineData("erfc(-2)", "1.9953222650189527341620692563672529286108917970401", 50)]
    [InlineData("erf(1e-30)", "1.128379167095512573896158903121545171688101258658e-30", 50)]
    [InlineData("exp(1e8)*erfc(1e4)", "5.6418958072680841152351572504666472204286273875177e-5", 50)]
    [InlineData("sin(1e22)", "-0.85220084976718880177270589375302936826176215041004", 50)]
    [InlineData("log(10)", "2.3025850929940456840179914546843642076011014886288", 50)]
    [InlineData("2^(1/3)", "1.2599210498948731647672106072782283505702514647015", 50)]
    [InlineData("tanh(1/7)", "0.14189319376693254602300070386766883698938951256957", 50)]
    [InlineData("tan(11/7)", "-1581.6660411069837079729290816982181588307067207641", 50)]
    [InlineData(
        "erfc(2 + 3*i)",
        "21.829461427614568389103088451981112874439035666354 - 8.6873182714701631444280787545418715530519896486487*i",
        50
    )]
    [InlineData(
        "erfc(1/2 + 20*i)",
        "-1.0361857365910061811032329307591670239318300049512e172 - 4.9468163355043943658037547752738347838797342524811e171*i",
        50
    )]
    [InlineData(
        "erfc(-15 + 14*i)",
        "1.9999999999999931805145827157020412281018679925756 + 1.5512761488310880724814749891595311403076510857364e-15*i",
        50
    )]
    [InlineData(
        "log(-2 - i)",
        "0.80471895621705018730037966661309381976280067713426 - 2.677945044588987122248387151818288482168632345089*i",
        50
    )]
    [InlineData(
        "sqrt(-3 + i)",
        "0.28484878459314104294654541229960742549705218860379 + 1.7553173018244278862490871764589362530763985178544*i",
        50
    )]
    [InlineData(
        "(1 + i)^(1/3 + i)",
        "0.41995037767752346033712653754672334489754620822495 + 0.29249535787095629647507722057303395818953167478073*i",
        50
    )]
    public void MatchesAnIndependentLibrary(string formula, string expected, int digits)
    {
        var error = Evaluator.Evaluate(FormulaParser.Parse($"({formula})/({expected}) - 1"), At(""), 3)!;
        Assert.True(error.Log10 < 1 - digits, $"The relative error is {error}.");
    }

    [Theory]
    [InlineData("exp(-1e9)", 20, "1.2495342719210132809e-434294482")]
    [InlineData("-1000/3", 5, "-333.33")]
    [InlineData("1/400", 10, "0.0025")]
    [InlineData("9.9996", 4, "10")]
    [InlineData("1 - 2*i", 4, "1 - 2*i")]
    [InlineData("sin(pi)", 4, "0")]
    public void PrintsAnySize(string formula, int digits, string expected) =>
        Assert.Equal(expected, Evaluator.Evaluate(FormulaParser.Parse(formula), At(""), 25)!.ToString(digits));

    [SeededProperty(Arbitrary = [typeof(Generators)], MaxTest = 300)]
    public bool ACoarseBallHoldsTheFineOne(AnyFormula formula)
    {
        try
        {
            PreciseValue At(int bits) => new(new BallEvaluator(new(bits), Point).Evaluate(formula.Value));
            return !At(30).Minus(At(400)).IsNonzero;
        }
        catch (Exception fault) when (fault is PrecisionException or NoClosedFormException)
        {
            return true;
        }
    }

    [Fact]
    public void AZeroIsNeverReportedAsNonzero() =>
        Assert.False(Evaluator.Evaluate(FormulaParser.Parse("sin(x)^2 + cos(x)^2 - 1"), Point)!.IsNonzero);

    [Fact]
    public void APoleHasNoValue() => Assert.Null(Evaluator.Evaluate(FormulaParser.Parse("tan(pi/2)"), Point));
}
