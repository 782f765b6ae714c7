namespace Longevity.Actuarial.Models.Newton;

/// <summary>
/// Maximises the likelihood from given starting values. It holds its working memory, so one instance
/// refits any deaths that share its pattern of weights without allocating.
/// </summary>
internal sealed class NewtonFitter
{
    // Each step with the start's information must gain at most this share of the one before, or it is given up.
    private const double SlowestGain = 0.25;
    private readonly FactorLayout layout;
    private readonly Likelihood likelihood;
    private readonly NewtonStep step;
    private NewtonStep? stepFromStart;

    public NewtonFitter(ModelShape shape, WeightedData data)
    {
        layout = new(shape, data);
        likelihood = new(layout, shape.Link);
        step = new(layout, likelihood);
        Load(data);
    }

    public int MostIterations { get; init; } = 300;

    public int FreeParameters => layout.FreeParameters;

    /// <summary>Minus the log-likelihood without its constants, where the last fit ended.</summary>
    public double Objective { get; private set; }

    public void Load(WeightedData data) => likelihood.Load(data);

    /// <summary>Moves a linear model to the weighted least-squares fit of the observed rates.</summary>
    public void Start(Predictor predictor)
    {
        layout.Load(predictor);
        likelihood.EvaluateAtObservedRates();
        Remember();
        if (step.Solve(observed: false, damping: 0))
            Move(1);
        layout.Save(predictor);
    }

    /// <summary>Improves the predictor in place, and says whether it reached an optimum.</summary>
    public bool Maximise(Predictor predictor)
    {
        layout.Load(predictor);
        var converged = Iterate();
        layout.Save(predictor);
        return converged;
    }

    /// <summary>Factorises the information at the optimum for the loaded deaths, for <see cref="MaximiseNearby"/>.</summary>
    public void KeepInformationAt(Predictor optimum)
    {
        layout.Load(optimum);
        likelihood.Evaluate();
        var kept = new NewtonStep(layout, likelihood);
        stepFromStart = kept.Solve(observed: true, damping: 0) ? kept : null;
    }

    /// <summary>
    /// As <see cref="Maximise"/>, from that optimum. Other deaths change the information little, so its steps (the
    /// chord method) find the same optimum at a part of the cost. Newton's own take over where they are slow.
    /// </summary>
    public bool MaximiseNearby(Predictor predictor)
    {
        layout.Load(predictor);
        var converged = (stepFromStart is not null && IterateWith(stepFromStart)) || Iterate();
        layout.Save(predictor);
        return converged;
    }

    // On false, the parameters are the best that it reached.
    private bool IterateWith(NewtonStep chord)
    {
        Objective = likelihood.Evaluate();
        for (var lastDecrement = double.MaxValue; ; lastDecrement = chord.Decrement)
        {
            Remember();
            if (!chord.SolveAgain() || !(chord.Decrement < SlowestGain * lastDecrement))
                return false;
            if (Finishes(chord))
                return true;
            if (!SearchLine())
                return false;
        }
    }

    // Where the optimum is at infinity the likelihood flattens but the steps stay long, so both must be small.
    private bool Finishes(NewtonStep last)
    {
        if (!(last.Decrement < 1e-6 && StepIsBelow(1e-5)))
            return false;
        Move(1);
        Objective -= last.Decrement / 2;
        return true;
    }

    private bool Iterate()
    {
        Objective = likelihood.Evaluate();
        var damping = 0.0;
        var isFresh = false;
        for (var iteration = 0; iteration < MostIterations && damping < 1e6; iteration++)
        {
            Remember();
            var isNewton = isFresh ? step.SolveAgain() : step.Solve(observed: true, damping);
            var solved = isNewton || step.Solve(observed: false, damping);
            if (isNewton && damping == 0 && Finishes(step))
                return true;

            // After a very short Newton step the information has hardly changed, so it serves once more.
            isFresh = !isFresh && isNewton && damping == 0 && StepIsBelow(1e-3);
            var moved = solved && SearchLine();
            isFresh &= moved;
            damping = moved ? (damping > 1e-9 ? damping / 100 : 0) : Math.Max(1e-8, damping * 100);
        }

        return false;
    }

    private bool SearchLine()
    {
        var rounding = 1e-13 * Math.Abs(Objective);
        for (var length = 1.0; length > 0.01; length /= 2)
        {
            Move(length);
            var objective = likelihood.Evaluate();
            if (objective <= Objective + rounding)
            {
                Objective = objective;
                return true;
            }
        }

        Move(0);
        likelihood.Evaluate();
        return false;
    }

    private bool StepIsBelow(double share)
    {
        foreach (var factor in layout.Free)
        {
            var longest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(factor.Step));
            var largest = Math.Abs(TensorPrimitives.MaxMagnitude<double>(factor.Values));
            if (!(longest <= 1e-9 + (share * largest)))
                return false;
        }

        return true;
    }

    private void Remember()
    {
        foreach (var factor in layout.Free)
            factor.Values.CopyTo(factor.Previous, 0);
    }

    private void Move(double length)
    {
        foreach (var factor in layout.Free)
            TensorPrimitives.MultiplyAdd(factor.Step, length, factor.Previous, factor.Values);
    }
}
