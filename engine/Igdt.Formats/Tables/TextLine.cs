using System.Buffers;

namespace Igdt.Formats;

/// <summary>One line of a text, with its number counted from 1.</summary>
internal readonly record struct TextLine(int Number, ReadOnlyMemory<char> Text)
{
    private const int MaxQuotedLines = 4;

    /// <summary>Whether a line starts with a cell such as #N/A, #DIV/0! or #NAME?, which must not make its row vanish as a comment.</summary>
    private static bool IsSpreadsheetError(ReadOnlySpan<char> text) => text is ['#', 'N', '/', 'A', ..]
        || (text is ['#', >= 'A' and <= 'Z', ..] && text.IndexOfAny('!', '?') is > 0 and < 12 and var end && !text[..end].ContainsAny(" ,;\t"));

    private static readonly SearchValues<char> Blanks = SearchValues.Create(" \t\u00A0,;\"");

    /// <summary>Whether the line starts with <c>#</c>, <c>%</c> or <c>//</c>. A spreadsheet's #N/A is a cell.</summary>
    public bool IsComment => Text.Span.TrimStart(" \t\"") is (['#' or '%', ..] or ['/', '/', ..]) and var text && !IsSpreadsheetError(text);

    /// <summary>The line without its comment mark.</summary>
    public TextLine Uncommented => this with { Text = Text.TrimStart("#%/ \t") };

    /// <summary>The lines that hold more than spaces and separators. A quoted cell may run over a few lines.</summary>
    public static IEnumerable<TextLine> Of(string text)
    {
        for (int start = 0, number = 1; start < text.Length; number++)
        {
            var line = new TextLine(number, text.AsMemory(start..EndOfLine(text, start)));
            if (!line.IsComment && line.Text.Span.Count('"') % 2 == 1)
            {
                line = line with { Text = text.AsMemory(start..EndOfQuote(text, start)) };
                number += line.Text.Span.Count('\n');
            }

            start += line.Text.Length + 1;
            if (line.Text.Span.ContainsAnyExcept(Blanks))
            {
                yield return line;
            }
        }
    }

    /// <summary>A piece of a file, cut short enough to quote in a message.</summary>
    public static string Quote(ReadOnlySpan<char> text) => text.Length > 40 ? $"'{text[..40]}…'" : $"'{text}'";

    private static int EndOfLine(string text, int start) => text.IndexOf('\n', start) is >= 0 and var end ? end : text.Length;

    private static int EndOfQuote(string text, int start)
    {
        var end = EndOfLine(text, start);
        for (var more = 0; more < MaxQuotedLines && end < text.Length; more++)
        {
            end = EndOfLine(text, end + 1);
            if (text.AsSpan(start..end).Count('"') % 2 == 0)
            {
                return end;
            }
        }

        return EndOfLine(text, start);
    }
}
