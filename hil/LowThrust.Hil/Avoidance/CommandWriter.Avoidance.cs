using LowThrust.Core;
using LowThrust.Core.Conjunctions;
using LowThrust.Flight;
using LowThrust.Ground;
using LowThrust.Sequencer;

namespace LowThrust.Hil;

public sealed partial class CommandWriter
{
    /// <summary>
    /// Asks the board to keep the probability of collision under a limit. Object 1 is the spacecraft on its planned path.
    /// </summary>
    public byte[] Conjunction(Cdm cdm, double maxProbability)
    {
        Triad axes = Triad.Rtn(cdm.Primary.State);
        var command = new ConjunctionCommand
        {
            TcaUs = BoardTime.ToUs(cdm.Tca.TtS, 0),
            PositionRtnKm = axes.Resolve(cdm.Secondary.State.PositionKm - cdm.Primary.State.PositionKm),
            VelocityRtnKmS = axes.Resolve(cdm.Secondary.State.VelocityKmS - cdm.Primary.State.VelocityKmS),
            OwnCovarianceKm2 = CovarianceKm2(cdm.Primary.CovarianceM2),
            OtherCovarianceKm2 = CovarianceKm2(cdm.Secondary.CovarianceM2),
            RadiusKm = 1e-3 * cdm.Radius.Metres,
            MaxProbability = maxProbability,
        };

        // Firmware that speaks only the legacy form knows only the first command.
        CartesianState own = cdm.Primary.State;
        var located = new LocatedConjunction { Conjunction = command, OwnPositionKm = own.PositionKm, OwnVelocityKmS = own.VelocityKmS };
        return Form == PacketForm.Legacy ? Conjunction(command) : Frame(CommandId.LocatedConjunction, located);
    }

    public byte[] Conjunction(in ConjunctionCommand command) => Frame(CommandId.Conjunction, command);

    /// <summary>Drops every conjunction and what is left of the detour.</summary>
    public byte[] CancelAvoidance() => Frame(CommandId.CancelAvoidance, []);

    private static RtnCovariance CovarianceKm2(IReadOnlyList<double> m2) =>
        new() { Rr = 1e-6 * m2[0], Tr = 1e-6 * m2[1], Tt = 1e-6 * m2[2], Nr = 1e-6 * m2[3], Nt = 1e-6 * m2[4], Nn = 1e-6 * m2[5] };
}
