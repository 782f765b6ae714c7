using Longevity.Actuarial;
using Longevity.Formats.Tabular;

namespace Longevity.Formats.Tables;

/// <summary>One table in a file.</summary>
/// <param name="Table">Which of the file's tables, counting from 1.</param>
/// <param name="Sex">The sex that the study gives it; null where the file is to say.</param>
internal sealed record TableSource(FileReference File, int? Table, TableOptions Options, Sex? Sex);
