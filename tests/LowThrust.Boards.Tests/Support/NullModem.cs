namespace LowThrust.Boards.Tests;

/// <summary>Two pseudo-terminals joined by socat.</summary>
internal sealed class NullModem : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private Tool? _socat;

    public NullModem()
    {
        _socat = new Tool("socat", $"pty,raw,echo=0,link={HostEnd}", $"pty,raw,echo=0,link={BoardEnd}");
        Tool.WaitUntil(() => File.Exists(HostEnd) && File.Exists(BoardEnd), "socat");
    }

    public string HostEnd => _folder.PathOf("host");

    public string BoardEnd => _folder.PathOf("board");

    public void Unplug()
    {
        _socat?.Dispose();
        _socat = null;
    }

    public void Dispose()
    {
        Unplug();
        _folder.Dispose();
    }
}
