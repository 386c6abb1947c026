namespace ThzRepro;

/// <summary>
/// Every constant of the estimators that find rays, with its reason. None depends on the data's scale. A significance
/// is an energy in units of σ², and an evidence is the natural logarithm of a probability.
/// </summary>
internal static class RayConstants
{
    // ---- What is believed ----

    // A richer model, or a second search, is taken only if it raises the evidence by this much. That is about 3000 to
    // 1, since Laplace's approximation is rough and the richer model was fitted to the very same pilots.
    public const double RicherModelMargin = 8;

    // A ray is reported in this share of the draws of pure noise, which sets the threshold on its significance.
    public const double FalseAlarmRate = 0.04;

    // The scan understates a ray that lies between its cells or beside another ray. So a peak is tried from this share
    // of the way to the threshold.
    public const double ShareWorthTrying = 0.6;

    // Chance often moves a number by the first count of standard deviations, hardly ever by the second, and the third
    // rules a direction out.
    public const double UsualDeviations = 2;
    public const double RareDeviations = 4;
    public const double ImpossibleDeviations = 5;

    // This much significance above the threshold, and the usual deviations more, leaves no doubt.
    public const double CertaintyMargin = 10;

    // Noise alone may leave this many times σ² in the residual, and the rare deviations more.
    public const double NoiseMargin = 1.25;

    // ---- Which models are tried ----

    // A dense part or the elements' gains are tried if the logarithm of their test's odds is above this. Noise alone
    // rarely gets there.
    public const double LogOddsWorthTrying = 6;

    // The search for rays stops here, and leaves the rest to a dense part. It goes on only if each ray has this many
    // times the threshold's significance against all that the rays leave.
    public const int MostRaysBesideDense = 32;
    public const double DistinctOverThreshold = 4;

    // More rays than this may be a cluster or ghosts, which is reason enough to try the richer models. With few pilots,
    // it is this share of the rays that would take half of their degrees of freedom.
    public const int ManyRays = 16;
    public const double ManyRaysShare = 0.2;

    // Ranges and gains first get so few rays, which is cheap. They are promising if those do this many times as well as
    // plain ones. On clusters they do up to twice as well, and where they are real three times or far more.
    public const int FirstRaysCompared = 7;
    public const double FarMore = 2;

    // A wide band is first tried on so few subcarriers, and then each time on so many times more. All the tries
    // together so take at most half of the time that the whole band takes.
    public const int FirstSubcarriersTried = 4;
    public const int SubcarrierGrowth = 8;

    // ---- The pursuit ----

    // The work of a step grows with the cube of the rays, and a channel with more is not sparse.
    public const int RayCap = 64;

    // Refinement stops once a step gains less than this many σ². It is rough while rays are added, and fine at the end.
    public const double RoughTolerance = 0.5;
    public const double FineTolerance = 0.01;

    // Levenberg and Marquardt's damping starts near Newton's step. It falls after a step that lowers the cost, and
    // rises after one that does not.
    public const int MostRefinementSteps = 40;
    public const double FirstDamping = 1e-6;
    public const double DampingFall = 10;
    public const double DampingRise = 8;
    public const double LeastDampingAfterFailure = 0.1;

    // Where a fit and its priors take turns, the fit takes only this many steps, since the priors then change it again.
    public const int StepsInRound = 3;

    // Two fits whose evidence is this close have found the same rays.
    public const double SameEvidence = 0.1;

    // A new ray's power is at least this many σ², since the fit divides by it.
    public const double LeastNewPower = 0.01;

    // A learned σ² is lowered again and again while the residual shows less than this share of it.
    public const double NoiseFallWorthRefining = 0.7;
    public const int MostNoiseRounds = 20;

    // ---- The scan ----

    // These are the cells to a beamwidth. Planes and long lines have so many cells that they are scanned more coarsely.
    public const int FineOversampling = 3;
    public const int CoarseOversampling = 2;
    public const int MostAntennaPairsForFineScan = 8192;

    // A peak with this share of the highest cell's energy could be the higher one between the cells. A few such peaks
    // are looked at, and they are rivals if the squared coherence of their atoms is at least the last number.
    public const double FineRivalShare = 0.75;
    public const double CoarseRivalShare = 0.35;
    public const int MostRivals = 8;
    public const double RivalCoherence = 0.2;

    // Where the highest peak cannot be trusted, this many are refined before one is chosen.
    public const int PeaksRefined = 6;

    // A direction that the beams barely sound counts as sounded with this share of the mean energy. Otherwise the noise
    // there would pass for a huge ray.
    public const double LeastSounding = 0.1;

    // Subarrays that are far apart have very many cells. Beyond this many for all beams, each gets the mean energy.
    public const long MostCellsSounded = 1 << 22;

    // ---- Grating lobes ----

    // A pattern is sampled twice in each beamwidth, over turns of a cosine from −2 to 2.
    public const int LobeCellsPerElement = 4;

    // A sample can miss most of a lobe's power. So peaks from this height are climbed: the nearest and the highest.
    public const double LeastSampledLobe = 0.2;
    public const int LobesTried = 16;
    public const int LobeClimbSteps = 6;

    // The nearest lobes are kept if they have this share of the power. Those with all of it are kept wherever they are.
    public const double LeastLobePower = 0.6;
    public const double FullLobePower = 0.999;
    public const int NearestLobesKept = 8;

    // A ray hops to the next lobe at most so many times, and each hop must gain more than this many σ².
    public const int MostHops = 12;
    public const double LeastGainOfHop = 0.1;

    // ---- The second search on small links ----

    // A link with at most this many pilots in a slice can have more rays than the first search may take. The second
    // may take this share of the degrees of freedom, and follows this many choices at once.
    public const int FewPilots = 32;
    public const double MostFreedomTaken = 0.75;
    public const int ChoicesFollowed = 6;

    // It compares whole evidences, so it refines each fit more finely than the first search does.
    public const double ThoroughTolerance = 0.05;

    // The other rays hide a part of a new one, so its power starts this many times above what its peak shows.
    public const double ThoroughHeadroom = 4;

    // On planes with at most this many pairs of antennas, rays whose responses at one end have this squared coherence
    // may be ghosts of one ray. Larger groups are real clusters, and a fit of more rays is not sparse.
    public const int FewAntennaPairs = 2048;
    public const double CompanionCoherence = 0.8;
    public const int MostCompanions = 3;
    public const int MostRaysToRegrow = 8;

    // ---- Where rays are expected ----

    // These set the even density if nothing was found, and what each found ray adds to it and to its neighbourhood.
    // They are low on purpose. Expecting too many rays fits noise, which costs more than expecting too few.
    public const double DensityWithoutRays = 0.05;
    public const double EvenDensityPerRay = 0.3;
    public const double NearbyDensityPerRay = 0.4;

    // A cluster reaches this many beamwidths from a ray.
    public const int ClusterReach = 3;

    // The energy of unseen rays is at least this many σ² if a ray was barely found, and less if all rays lie far above
    // the threshold. They may be this many even if none was found.
    public const double LeastUnseenEnergy = 0.5;
    public const double FewUnseenRays = 3;

    // ---- Ranges ----

    // With fewer elements, a curvature looks just like another direction.
    public const int LeastElementsForRange = 3;

    // A smaller array than this many wavelengths sees no curvature beyond a few wavelengths.
    public const double LeastApertureForRange = 2;

    // From one ring of the scan to the next, the elements' phases change by this many radians, in the root mean square.
    // The rings reach this many standard deviations of the prior, and their number bounds the time.
    public const double RingStep = 0.9;
    public const double RingReach = 2.5;
    public const int MostRings = 24;

    // Near endfire, a line hardly sees a curvature. It counts as seeing at least this share.
    public const double LeastCurvatureSeen = 0.1;

    // With grating lobes, many pairs of a direction and a ring fit nearly alike. So this many peaks are weighed, if
    // they have this share of the highest. They are refined until a step gains less than this share of the residual.
    public const int RingPeaksWeighed = 48;
    public const double LeastRingPeak = 0.4;
    public const double RingTolerance = 1e-3;

    // A curved wavefront is taken for a start if it explains this many times what the best plane one does.
    // Among grating lobes, a plane wave can come close and still be wrong, so there any lead is enough.
    public const double ClearlyFocused = 1.2;

    // The test of curvature looks at this many groups of plane waves. A group reaches so many beamwidths beyond the
    // directions over which its curved wave is smeared.
    public const int GroupsTried = 4;
    public const double GroupReach = 2.5;

    // Each curvature must raise the evidence by this much, and all groups together by so much more.
    public const double ChargeForCurvature = 2;
    public const double LogOddsOfCurvature = 3;

    // A line of sight is more than one curved wave. So a group of this many rays also passes if a curved wave does far
    // better than a plane one, or leaves at most this share of what that leaves.
    public const int LeastRaysOfWideGroup = 4;
    public const double MostShareLeft = 0.3;

    // Waves from points have at least this share of their power in rays that clearly bend one way.
    public const double LeastShareOfOneSign = 0.9;

    // The prior of the curvatures has one of this many widths, each of which is this share of the one before.
    public const int WidthsTried = 40;
    public const double WidthStep = 0.8;

    // The data is called conjugated if all curvatures together lie this many standard deviations on the wrong side.
    public const double DeviationsOfWrongBend = 3;

    // ---- The dense part ----

    // Its test looks for energy in boxes that reach this many beamwidths. Once there is a dense part, these odds are
    // enough to give it a shape. Independent entries stay below 1.
    public static readonly IReadOnlyList<int> TestedReaches = ValueList.Of(1, 3, 8);
    public const double LogOddsOfUnevenness = 2;

    // With fewer cells to a beamwidth, or to the band's resolution, a ray between them would leak into far ones.
    public const int CellsToResolution = 2;

    // The patches reach about 1, 2.5 and 5.5 beamwidths. Two are long, for clusters that are wide at one end only. The
    // last has all delays, for gains that follow none. A single cell as a patch would fit the noise.
    public static readonly IReadOnlyList<Patch> ClusterPatches = ValueList.Of<Patch>(
        new(2, 2, 2),
        new(5, 5, 2),
        new(11, 11, 2),
        new(2, 8, 2),
        new(8, 2, 2),
        new(3, 3, Patch.Whole)
    );

    // Each weight that is fitted lets the powers follow this draw's chance. The evidence pays for it as Akaike does.
    public const double ChargeForWeight = 1;

    // In the first stage a ray needs this many times the excess significance that the threshold asks for. It is left to
    // the dense part if so many others lie within so many beamwidths, unless it is far stronger than they are.
    public const double OutstandingOverThreshold = 4;
    public const int NeighboursOfCrowd = 3;
    public const double CrowdReach = 1.5;

    // Within so many beamwidths, the atoms of two rays are too alike for conjugate gradients.
    public const double CloseReach = 0.5;

    // The rough rounds cost little, and bring the powers near. A few precise ones then suffice, each with this many
    // steps of learning. Ĥ gives the first stage this weight.
    public const int RoughRounds = 8;
    public const int PreciseRounds = 3;
    public const int StepsOfLearning = 3;
    public const double WeightOfFirstStage = 0.25;

    // Conjugate gradients end once the cost can fall by only about this much for each pilot, or after so many steps in
    // a round, and so many for Ĥ.
    public const double GradientTolerance = 0.01;
    public const int MostStepsInRound = 60;
    public const int MostLastSteps = 200;

    // The floors of the cells are raised until none grows by this share. Where more is unknown than is sounded, they
    // grow for ever. Between two solutions, a floor counts as at least the last share of a cell's 1/s.
    public const double FloorTolerance = 0.1;
    public const int MostFloorSteps = 20;
    public const double LeastShareOfFloor = 1e-3;

    // While it learns, the iterative solver assumes a noise of at least this share of the mean floor. What its steps
    // leave unexplained would otherwise pass for power, and grow from round to round.
    public const double LeastNoiseOfFloor = 0.2;

    // A strong ray takes about this share of the sensitivity of the cell that it lies in.
    public const double ShareHiddenByRay = 0.8;

    // Two close rays each look needless beside the other. So a ray keeps at least this share of its power in a round.
    // It moves by this share of Newton's step, since its neighbours move too.
    public const double SteepestFall = 0.05;
    public const double ShareOfMove = 0.6;

    // The learned powers follow this very draw too closely. The expected error adds up to this share of them, blurred.
    // A link that is small enough to factor has few cells that matter, so it takes the mean of so many draws.
    public const double MostBlurredShare = 0.5;
    public const int BlocksSimulated = 8;

    // The covariance can be factored only while the noise is above this share of the pilots' power.
    public const double LeastNoiseOfDense = 1e-9;

    // Factoring it is affordable up to this many pilots, and products of two beams at an end.
    public const int MostPilotsFactored = 1200;
    public const double MostPairProducts = 1 << 22;

    // Each end keeps a matrix of beams × cells, and the solver several numbers for each cell. These limits keep them
    // within a gigabyte. A part of a band has at most the last number of directions × subcarriers.
    public const long MostFactorEntries = 1 << 24;
    public const long MostDenseCells = 1 << 22;
    public const int MostCellsInPart = 1 << 18;

    // The sum over the delays takes a time that grows with the square of a part's subcarriers.
    public const int MostSubcarriersInPart = 64;

    // ---- Delays ----

    // The amplitude's mean, slope and curve start with these shares of a ray's power. Free space gives less over any
    // real band.
    public static readonly IReadOnlyList<double> FirstShapeShares = ValueList.Of(1, 1e-2, 1e-4);

    // The search for a delay has this many cells to the band's resolution, at each of so many peaks of the residual.
    public const int DelayOversampling = 4;
    public const int PeaksSearchedForDelays = 24;

    // Uneven subcarriers can tell very long delays apart. The search covers this many resolutions for each subcarrier,
    // and this share of them lies below zero, since a receiver's clock may be late.
    public const int MostResolutionsPerSubcarrier = 4;
    public const double ShareBelowZero = 0.25;

    // Subcarriers lie on a lattice if each gap is this close to a multiple of the smallest, as a share of that.
    public const double OnLatticeWithin = 1e-3;

    // Delays may find as many rays again as free gains did, and this many more.
    public const int FewNewRays = 6;

    // The last refinement of rays with delays stops once a step gains less than this many σ².
    public const double DelayTolerance = 0.02;

    // The threshold lets noise pass rarely, so a ray with a delay is as likely as not this much below it.
    public const double EvenOddsBelowThreshold = 2;

    // ---- The elements' gains ----

    // The equations of more elements than this, at both ends together, take too much memory.
    public const int MostCalibratedElements = 1100;

    // The prior variances start at those of errors of about 1 dB and 7 degrees. They stay below those of about 4 dB or
    // 30 degrees, where gains would start to explain any channel.
    public const double FirstElementVariance = 0.015;
    public const double MostElementVariance = 0.25;

    // A step of all gains is costly, so their refinement stops earlier than that of the rays alone.
    public const double RoughElementTolerance = 1;
    public const double FineElementTolerance = 0.1;

    // The rounds end once one finds no ray and leaves the noise level above this share, or after this many.
    public const double SettledNoiseShare = 0.9;
    public const int MostCalibrationRounds = 12;

    // ---- Converters, with one weight for all pilots ----

    // All cells pull at once in expectation propagation, so each step is taken only by this share.
    public const double PropagationDamping = 0.6;

    // The rounds end once the energy of a step is below this many σ² and the noise level stays, or after this many.
    public const double SettledStep = 0.3;
    public const int MostPropagationRounds = 25;

    // The cells count as keeping at least this share of the information. It bounds the step if they dwarf the noise.
    public const double LeastInformationKept = 0.1;

    // The scale and the noise climb the likelihood by these factors: both together, then the noise alone, and then the
    // signal alone. A climb takes at most this many moves, and each must raise the likelihood's logarithm by this much.
    public static readonly IReadOnlyList<(double Signal, double Noise)> Climbs = ValueList.Of(
        (1.1, 1.21),
        (1.0, 1.3),
        (1.1, 1.0)
    );
    public const int MostClimbMoves = 8;
    public const double LeastGainOfClimb = 0.5;

    // Cells cannot show how small the noise is. So a learned level stays above this share of the pilots' power.
    public const double LeastNoiseInCells = 1e-8;

    // Rounding is like noise while at most these shares of the parts lie in the cells next to zero, and are clipped.
    public const double MostNextToZero = 0.8;
    public const double MostClipped = 0.01;

    // Noise of this share of Δ² moves enough pilots across the cells' borders to show their scale.
    public const double LeastDither = 0.005;

    // ---- Converters, with a weight for each pilot ----

    // The weight of this second fit in Ĥ rises from 0 to 1 between these values of σ²/Δ².
    public const double AmpleDither = 0.05;
    public const double NoDither = 0.001;

    // Its time grows with the pilots times the square of the slices, and with the rays, so both have a limit.
    public const double MostConverterWork = 40_000;
    public const int MostConverterRays = 16;

    // A new ray is costly, so only this many peaks are tried, if they have this share of the highest. Each gets so many
    // rounds, and the one that is taken gets as many again.
    public const int ConverterPeaksTried = 2;
    public const double LeastConverterPeak = 0.5;
    public const int ConverterRounds = 2;

    // The other rays hide a part of a new one, so its power starts this many times above what its peak shows.
    public const double ConverterHeadroom = 2;

    // The score already charges a ray for its parameters, so a new ray needs only this share of the threshold.
    public const double ConverterShareOfThreshold = 0.8;

    // The pilots are linear in a cosine only nearby, so in one round it moves by about this many beamwidths at most.
    public const double UsualMove = 0.2;

    // At first, the rays that are not yet found count as noise with this share of the channel's power. The level then
    // changes by this factor, at most so many times in a round. It may fall to the last share of the first fit's.
    public const double FirstNoiseShare = 0.25;
    public const double NoiseFactor = 1.25;
    public const int MostNoiseMoves = 5;
    public const double LeastShareOfFirstNoise = 1e-9;

    // Its covariance knows neither the rays that it missed nor how wide a range of scales gives the same cells.
    public const double ErrorOverCovariance = 2;

    // ---- The report ----

    // A model that weighs all its candidates lists the rays that are more likely than not.
    public const double LeastListedChance = 0.5;

    // An alias with less than this share of the best direction's weight is not worth listing.
    public const double LeastAliasWeight = 1e-3;

    // A cosine may exceed 1 by this much, and by its own error, before the model itself is in doubt.
    public const double EndfireMargin = 0.02;

    // ---- Whether receive beams share their noise ----

    // Below half a decibel, the beams are so nearly orthogonal that it does not matter.
    public const double LeastNoiseGain = 1.12;

    // Slots of any size up to this are tried, and larger ones if they divide the beams evenly.
    public const int MostUnevenSlot = 16;

    // This many rays are taken out of so many slices. What is left of the channel looks like shared noise.
    public const int RaysTakenOut = 16;
    public const int SlicesTested = 8;

    // The converters' share of the residual is only a lower limit for their noise over that of the antennas.
    public static readonly IReadOnlyList<double> ConverterFactors = ValueList.Of(1.0, 2, 4, 8);

    // ---- Rounding, memory and time ----

    // The pilots count as removing at least this share of a prior variance, so that we can divide by the share.
    public const double LeastShrinkage = 1e-9;

    // A learned prior variance, as a share of the rays' own, stays above zero, since the fit divides by it.
    public const double LeastLearnedShare = 1e-14;

    // These shares of the diagonal only keep a curvature invertible: that of the rays, and that with elements' gains.
    public const double SlightDamping = 1e-12;
    public const double ElementDamping = 1e-9;

    // A share of 1 that is smaller than this may be rounding, as in a file of single precision. It must not choose
    // between the cosines +1 and −1, make Wᴴ W singular, or let one cell seem to hold all that is known of a pilot.
    public const double RoundingShare = 1e-6;

    // The slope of a phase over frequency is read from a step that is too small to wrap around.
    public const double SmallFrequency = 1e-6;

    // From this many standard deviations outside the unit circle, the chance of lying within it nears underflow.
    public const double FarOutside = 30;

    // The mass of a very narrow interval cancels in rounding, and must stay above zero. Where a density is below the
    // second number, the tail beyond is lost in rounding.
    public const double LeastMass = 1e-15;
    public const double NegligibleDensity = 1e-18;

    // A series ends at a term below this share of its sum. The table of likelihood ratios and the sum over the energy
    // of unseen rays have these numbers of steps. All are far finer than the priors are known.
    public const double SeriesTolerance = 1e-9;
    public const int RatioSteps = 256;
    public const int UnseenSteps = 100;

    // The scan works on about this many entries at a time, so that they stay in the cache. But a product is fast only
    // with at least so many columns.
    public const int EntriesInCache = 8192;
    public const int LeastCellsAtOnce = 64;

    // A fit keeps the matrices of this many subcarriers, which take up to a megabyte each. Others are formed again.
    public const int MostSubcarriersKept = 32;
}
