using System.Globalization;
using System.Net;
using System.Net.Sockets;
using LowThrust.Ground;

namespace LowThrust.Hil;

internal static class UdpAddress
{
    /// <summary>Reads "PORT", which is on loopback, or "HOST:PORT". Only a listener may ask for any free port with 0.</summary>
    /// <exception cref="InputException">The text is neither, or the host is unknown.</exception>
    public static IPEndPoint Parse(string option, string text, bool isListener = false)
    {
        int colon = text.LastIndexOf(':');
        string host = colon < 0 ? "localhost" : text[..colon];
        bool isBareIpV6 = host.Contains(':') && host[0] != '[';
        if (!ushort.TryParse(text.AsSpan(colon + 1), NumberStyles.None, CultureInfo.InvariantCulture, out ushort port)
            || (port == 0 && !isListener) || host == "" || isBareIpV6)
        {
            throw new InputException(
                option,
                $"{InputException.Quote(text)} is not a UDP address",
                "Give a port from 1 to 65535, or HOST:PORT, such as 127.0.0.1:10025.");
        }

        return new IPEndPoint(Resolve(option, host), port);
    }

    private static IPAddress Resolve(string option, string host)
    {
        try
        {
            return host.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
                : IPAddress.TryParse(host, out IPAddress? address) ? address
                : Dns.GetHostAddresses(host).OrderBy(found => found.AddressFamily != AddressFamily.InterNetwork).First();
        }
        catch (Exception error) when (error is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new InputException(option, $"the host {InputException.Quote(host)} is unknown", "Check its name, or give its address.");
        }
    }
}
