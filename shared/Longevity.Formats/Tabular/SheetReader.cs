namespace Longevity.Formats.Tabular;

/// <summary>The one way in for every table. The content decides the format, not the file's name.</summary>
internal static class SheetReader
{
    public static Sheet Read(InputFile file, TableOptions options)
    {
        var sheet = DelimitedText.Read(file, options.Encoding);
        return sheet.Rows > 0 ? sheet : throw new InvalidInputException(file.Name, null, "is empty. Save the data in it, or name another file.");
    }
}
