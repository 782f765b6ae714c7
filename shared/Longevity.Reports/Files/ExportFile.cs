using System.Globalization;
using System.Text;
using Longevity.Studies.Exports;
using Parquet;
using Parquet.Schema;

namespace Longevity.Reports.Files;

/// <summary>Writes an export from its parts, one at a time, so that memory does not grow with its size.</summary>
internal sealed class ExportFile(ExportResult export)
{
    private readonly (string Header, Array Labels)[] labels = LabelsOf(export);

    private string FigureHeader => export.What.Header();

    /// <param name="loadPart">Gives a part by its number.</param>
    public async Task Write(Func<int, Task<byte[]>> loadPart, Stream file, CancellationToken cancel)
    {
        var parts = Enumerable
            .Range(0, export.Parts)
            .ToAsyncEnumerable()
            .Select(async (int part, CancellationToken _) => await loadPart(part));
        await (export.Format == ExportFormat.Csv ? WriteCsv(parts, file, cancel) : WriteParquet(parts, file, cancel));
    }

    // The columns between the path and the figure, for the rows of one path.
    private static (string, Array)[] LabelsOf(ExportResult export)
    {
        if (export.What == Exported.CashFlows)
            return [("year", Enumerable.Range(0, export.RowsPerPath).ToArray())];
        if (export is not { Sexes: { } sexes, Ages: { } ages, Years: { } years })
            return [];
        var cells = (
            from sex in sexes
            from age in ages.Each()
            from year in years.Each()
            select (sex, age, year)
        ).ToArray();
        return
        [
            ("sex", Array.ConvertAll(cells, cell => cell.sex)),
            ("age", Array.ConvertAll(cells, cell => cell.age)),
            ("year", Array.ConvertAll(cells, cell => cell.year)),
        ];
    }

    private static T[] Repeated<T>(T[] ofPath, int paths)
    {
        var all = new T[ofPath.Length * paths];
        for (var path = 0; path < paths; path++)
            ofPath.CopyTo(all, path * ofPath.Length);
        return all;
    }

    private async Task WriteCsv(IAsyncEnumerable<byte[]> parts, Stream file, CancellationToken cancel)
    {
        var between = Enumerable
            .Range(0, export.RowsPerPath)
            .Select(row => $",{string.Concat(labels.Select(column => $"{column.Labels.GetValue(row)},"))}")
            .ToArray();
        var text = new StringBuilder();
        text.AppendJoin(',', ["path", .. labels.Select(column => column.Header), FigureHeader]).Append('\n');
        await using var writer = new StreamWriter(file, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);
        await writer.WriteAsync(text, cancel);
        await foreach (var part in parts.WithCancellation(cancel))
        {
            for (var start = 0; start < ExportResult.Decode(part).Length; start += 1 + export.RowsPerPath)
            {
                text.Clear();
                var ofPath = ExportResult.Decode(part)[start..];
                for (var row = 0; row < between.Length; row++)
                    text.Append(CultureInfo.InvariantCulture, $"{(int)ofPath[0]}{between[row]}{ofPath[1 + row]}\n");
                await writer.WriteAsync(text, cancel);
            }
        }
    }

    // Each part is a row group.
    private async Task WriteParquet(IAsyncEnumerable<byte[]> parts, Stream file, CancellationToken cancel)
    {
        var ofLabels = Array.ConvertAll(labels, column => new DataField(
            column.Header,
            column.Labels is int[] ? typeof(int) : typeof(string),
            isNullable: false
        ));
        var ofPath = new DataField<int>("path");
        var ofFigure = new DataField<double>(FigureHeader);

        // It is not disposed after a failure, since its footer would make a part of the file look whole.
        var writer = await ParquetWriter.CreateAsync(
            new ParquetSchema([ofPath, .. ofLabels, ofFigure]),
            file,
            cancellationToken: cancel
        );
        await foreach (var part in parts.Where(one => one.Length > 0).WithCancellation(cancel))
        {
            var (paths, figures) = Columns(part);
            var count = paths.Length / export.RowsPerPath;
            using var group = writer.CreateRowGroup();
            await group.WriteAsync<int>(ofPath, paths, cancellationToken: cancel);
            foreach (var (field, (_, values)) in ofLabels.Zip(labels))
            {
                await (
                    values is int[] numbers
                        ? group.WriteAsync<int>(field, Repeated(numbers, count), cancellationToken: cancel)
                        : group.WriteAsync(field, Repeated((string[])values, count))
                );
            }
            await group.WriteAsync<double>(ofFigure, figures, cancellationToken: cancel);
        }

        await writer.DisposeAsync();
    }

    private (int[] Paths, double[] Figures) Columns(byte[] part)
    {
        var stored = ExportResult.Decode(part);
        var rows = export.RowsPerPath;
        var count = stored.Length / (1 + rows);
        var paths = new int[count * rows];
        var figures = new double[count * rows];
        for (var path = 0; path < count; path++)
        {
            var ofPath = stored.Slice(path * (1 + rows), 1 + rows);
            paths.AsSpan(path * rows, rows).Fill((int)ofPath[0]);
            ofPath[1..].CopyTo(figures.AsSpan(path * rows));
        }

        return (paths, figures);
    }
}
