namespace Igdt.Verification;

/// <summary>A value in a TOML file, which remembers where it stood.</summary>
internal abstract record TomlValue(Place Place);

internal sealed record TomlNumber(Place Place, double Value) : TomlValue(Place);

internal sealed record TomlFlag(Place Place, bool Value) : TomlValue(Place);

/// <summary>A date or a time, which no igdt file uses.</summary>
internal sealed record TomlOther(Place Place) : TomlValue(Place);

internal sealed record TomlList(Place Place, List<TomlValue> Items) : TomlValue(Place);

/// <summary>A string, and its source with the quotes; that is empty for a string that came from no file.</summary>
internal sealed record TomlText(Place Place, string Value, string Source = "") : TomlValue(Place)
{
    /// <summary>Where a character of the value stands in the file, past quotes, escapes and line breaks.</summary>
    public Place PlaceOf(int offset)
    {
        if (Source.Length == 0)
        {
            return Place;
        }

        var isLong = Source.Length >= 6 && Source[1] == Source[0] && Source[2] == Source[0];
        var index =
            !isLong ? 1
            : Source[3] == '\n' ? 4
            : 3;
        for (var seen = 0; index < Source.Length - 1; seen++)
        {
            var isEscape = Source[0] == '"' && Source[index] == '\\';
            if (isEscape && char.IsWhiteSpace(Source[index + 1]))
            {
                index = Source.Length - Source.AsSpan(index + 1).TrimStart().Length;
                seen--;
                continue;
            }

            if (seen == offset)
            {
                break;
            }

            index += !isEscape
                ? 1
                : Source[index + 1] switch
                {
                    'x' => 4,
                    'u' => 6,
                    'U' => 10,
                    _ => 2,
                };
        }

        var before = Source.AsSpan(0, Math.Min(index, Source.Length));
        var lines = before.Count('\n');
        return Place with
        {
            Line = Place.Line + lines,
            Column = lines == 0 ? Place.Column + before.Length : before.Length - before.LastIndexOf('\n'),
        };
    }
}
