using System.Globalization;
using System.Text.RegularExpressions;

namespace ApplianceAgent.Mibs.Generator;

/// <summary>Reads the SMIv2 that the project's modules use. Finding fault with the rest is smilint's job.</summary>
internal sealed class SmiParser
{
    private static readonly Regex Token = new("""--[^\n]*|"[^"]*"|::=|\.\.|-?\d+|[A-Za-z](?:-?[A-Za-z0-9])*|\S""");

    private readonly string _text;
    private readonly List<Match> _tokens;
    private int _next;

    private SmiParser(string text)
    {
        _text = text;
        _tokens = [.. Token.Matches(text).Cast<Match>().Where(token => !token.Value.StartsWith("--", StringComparison.Ordinal))];
    }

    private string Peek =>
        _next < _tokens.Count ? _tokens[_next].Value : throw new MibException("the text ends before END");

    public static Module Parse(string text) => new SmiParser(text).ReadModule();

    private Module ReadModule()
    {
        Module module = new(Take(), [], []);
        SkipPast("BEGIN");
        if (Accept("IMPORTS"))
        {
            SkipPast(";");
        }

        while (!Accept("END"))
        {
            string name = Take();
            if (Accept("MACRO"))
            {
                SkipPast("END");
            }
            else if (Accept("::="))
            {
                if (Accept("TEXTUAL-CONVENTION"))
                {
                    SkipPast("SYNTAX");
                }

                module.Types[name] = ReadSyntax();
            }
            else
            {
                module.Nodes.Add(ReadNode(name));
            }
        }

        return module;
    }

    private Node ReadNode(string name)
    {
        Node node = new(name, Take(), null, [], null, null, [], []);
        while (!Accept("::="))
        {
            node = Take() switch
            {
                "SYNTAX" => node with { Syntax = ReadSyntax() },
                "MAX-ACCESS" => node with { Access = Take() },
                "INDEX" => node with { Index = ReadList(Take) },
                "OBJECTS" => node with { Objects = ReadList(Take) },
                "AUGMENTS" => throw Fault("AUGMENTS is not supported"),
                _ => node,
            };
        }

        Expect("{");
        node = node with { Parent = char.IsLetter(Peek[0]) ? Take() : null };
        while (!Accept("}"))
        {
            node.Arcs.Add(uint.Parse(TakeNumber(), CultureInfo.InvariantCulture));
        }

        return node;
    }

    private TypeSyntax ReadSyntax()
    {
        if (Accept("["))
        {
            SkipPast("IMPLICIT");
        }

        string type = Take();
        if (type == "SEQUENCE")
        {
            SkipPast(Accept("OF") ? Peek : "}");
            return new TypeSyntax(type, [], []);
        }

        TypeSyntax syntax =
            new(type is "OCTET" or "OBJECT" ? $"{type} {Take()}" : type, [], Peek == "{" ? ReadList(ReadLabel) : []);
        if (Accept("("))
        {
            bool isSize = Accept("SIZE") && Accept("(");
            do
            {
                string low = TakeNumber();
                syntax.Ranges.Add((low, Accept("..") ? TakeNumber() : low));
            }
            while (Accept("|"));
            Expect(")");
            if (isSize)
            {
                Expect(")");
            }
        }

        return syntax;
    }

    private (string, int) ReadLabel()
    {
        string label = Take();
        Expect("(");
        int number = int.Parse(TakeNumber(), CultureInfo.InvariantCulture);
        Expect(")");
        return (label, number);
    }

    private List<T> ReadList<T>(Func<T> readItem)
    {
        List<T> items = [];
        Expect("{");
        do
        {
            items.Add(readItem());
        }
        while (Accept(","));
        Expect("}");
        return items;
    }

    private string Take()
    {
        string token = Peek;
        _next++;
        return token;
    }

    private string TakeNumber() => Peek.TrimStart('-') is { Length: > 0 } digits && digits.All(char.IsDigit)
        ? Take()
        : throw Fault($"expected a number, found '{Peek}'");

    private bool Accept(string token) => Peek == token && Take() == token;

    private void Expect(string token)
    {
        if (!Accept(token))
        {
            throw Fault($"expected '{token}', found '{Peek}'");
        }
    }

    private void SkipPast(string token)
    {
        while (Take() != token)
        {
        }
    }

    private MibException Fault(string message) =>
        new($"line {1 + _text.Take(_tokens[_next].Index).Count(character => character == '\n')}: {message}");
}
