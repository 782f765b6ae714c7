namespace Longevity.Hosting;

/// <summary>Reads a stored file, and holds one of its pieces at a time.</summary>
internal sealed class PieceStream(long length, Func<int, byte[]> loadPiece) : Stream
{
    private (int Number, byte[] Bytes) piece = (-1, []);

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get; set; }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        if (Position >= length)
            return 0;
        var (number, start) = Math.DivRem(Position, StoredFile.PieceBytes);
        if (piece.Number != number)
            piece = ((int)number, loadPiece((int)number));
        var count = (int)Math.Min(buffer.Length, piece.Bytes.Length - start);
        piece.Bytes.AsSpan((int)start, count).CopyTo(buffer);
        Position += count;
        return count;
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position =
            offset
            + origin switch
            {
                SeekOrigin.Begin => 0,
                SeekOrigin.Current => Position,
                _ => length,
            };

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
