using Longevity.Formats;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Longevity.Studies.Yaml;

/// <summary>Parses YAML into plain nodes within the limits on depth and size. Tags mean nothing here.</summary>
internal sealed class YamlTree(string file, Parser parser)
{
    private readonly Dictionary<string, Node> anchors = [];

    public static Node Parse(InputFile study)
    {
        if (study.Content.Length > Limits.StudyBytes)
        {
            throw new InvalidInputException(
                study.Name,
                null,
                $"is larger than the {Limits.StudyBytes >> 20} MB that a study may have. "
                    + "Give the study file, not a data file."
            );
        }
        using var text = study.OpenText();
        var parser = new Parser(text);
        try
        {
            return new YamlTree(study.Name, parser).Document();
        }
        catch (Exception error)
            when (error
                    is YamlException
                        or InvalidOperationException
                        or ArgumentException
                        or FormatException
                        or OverflowException
            )
        {
            var line = (int)((error as YamlException)?.Start.Line ?? parser.Current?.End.Line ?? 1);
            var detail = error is YamlException ? $" ({error.Message.TrimEnd('.')})" : "";
            throw new InvalidInputException(
                study.Name,
                line,
                $"this is not valid YAML{detail}. "
                    + "Indent with spaces, close each bracket, and quote text that holds ':' or ','."
            );
        }
    }

    private Node Document()
    {
        parser.Consume<StreamStart>();
        if (!parser.TryConsume<DocumentStart>(out _))
            return new Empty(1);
        var root = Next(depth: 0);
        parser.Consume<DocumentEnd>();
        while (parser.TryConsume<DocumentStart>(out var another))
        {
            if (Next(depth: 0) is not Empty)
            {
                throw new InvalidInputException(
                    file,
                    (int)another.Start.Line,
                    "a second YAML document starts here. Keep one study in a file."
                );
            }
            parser.Consume<DocumentEnd>();
        }

        return root;
    }

    private Node Next(int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var line = (int)start.Start.Line;
        if (depth > Limits.StudyDepth)
        {
            throw new InvalidInputException(
                file,
                line,
                $"values are nested more than {Limits.StudyDepth} deep. No setting needs that: check the brackets."
            );
        }
        var node = start switch
        {
            AnchorAlias alias => anchors.GetValueOrDefault(alias.Value.Value)
                ?? throw new InvalidInputException(
                    file,
                    line,
                    $"the alias *{alias.Value} has no anchor above it. Define it with &{alias.Value}."
                ),
            YamlDotNet.Core.Events.Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => new Empty(line),
            YamlDotNet.Core.Events.Scalar scalar => new Scalar(line, scalar.Value) { Characters = scalar.Value.Length },
            SequenceStart => NextSequence(line, depth),
            _ => NextMapping(line, depth),
        };
        node = node.File is null ? node with { File = file } : node;
        if (node.Size > Limits.StudyValues)
        {
            throw new InvalidInputException(
                file,
                line,
                $"the study expands to more than {Limits.StudyValues:N0} values. Use fewer aliases."
            );
        }
        if (node.Characters > Limits.StudyCharacters)
        {
            throw new InvalidInputException(
                file,
                line,
                $"the study expands to more than {Limits.StudyCharacters:N0} characters. Use fewer aliases, or shorter values."
            );
        }
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
            anchors[anchored.Anchor.Value] = node;
        return node;
    }

    private Sequence NextSequence(int line, int depth)
    {
        var items = new List<Node>();
        while (!parser.TryConsume<SequenceEnd>(out _))
            items.Add(Next(depth + 1));
        return new(line, items)
        {
            Size = 1 + items.Sum(item => item.Size),
            Characters = items.Sum(item => item.Characters),
        };
    }

    private Mapping NextMapping(int line, int depth)
    {
        var entries = new OrderedDictionary<string, (int KeyLine, Node Value)>();
        while (!parser.TryConsume<MappingEnd>(out _))
        {
            var key = Next(depth + 1);
            if (key is not Scalar { Text: var name })
                throw new InvalidInputException(file, key.Line, "a key must be a plain word. Write 'key: value'.");
            if (!entries.TryAdd(name, (key.Line, Next(depth + 1))))
            {
                throw new InvalidInputException(
                    file,
                    key.Line,
                    $"{Wording.Quote(name)} is already given on line {entries[name].KeyLine}. "
                        + "Remove or rename one of them."
                );
            }
        }

        // YAML's merge key: a mapping's own keys win over those that it takes over.
        if (entries.Remove("<<", out var merged))
        {
            foreach (var source in merged.Value is Sequence several ? several.Items : [merged.Value])
            {
                foreach (
                    var (key, value) in (
                        source as Mapping
                        ?? throw new InvalidInputException(
                            file,
                            merged.KeyLine,
                            "'<<' takes the alias of a mapping, such as *defaults."
                        )
                    ).Entries
                )
                {
                    entries.TryAdd(key, value);
                }
            }
        }

        return new(line, entries)
        {
            Size = 1 + entries.Values.Sum(entry => entry.Value.Size),
            Characters = entries.Sum(entry => entry.Key.Length + entry.Value.Value.Characters),
        };
    }
}
