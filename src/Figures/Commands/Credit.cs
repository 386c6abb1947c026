namespace ThzRepro.Figures;

/// <summary>Whose channels a result was computed on.</summary>
/// <param name="Phrase">The words that say so in a sentence.</param>
/// <param name="Entry">The BibTeX entry of their publication, or null for a user's own channels.</param>
internal sealed record Credit(string Phrase, string? Entry = null)
{
    public const string PapersSource = "paper";

    /// <summary>The paper's entry for a result that does not use its channel.</summary>
    public const string ForPapersAlgorithms =
        "% Cite this paper only if you use its estimators, its training beams or its transceiver.\n" + Paper;

    private const string Paper = """
        @article{srivastava2021hybrid,
          author  = {Srivastava, Suraj and Tripathi, Ajeet and Varshney, Neeraj and Jagannatham, Aditya K.
                     and Hanzo, Lajos},
          title   = {Hybrid Transceiver Design for {Tera-Hertz} {MIMO} Systems Relying on {Bayesian} Learning
                     Aided Sparse Channel Estimation},
          journal = {arXiv preprint arXiv:2109.09664},
          url     = {https://arxiv.org/abs/2109.09664},
          year    = {2021}
        }
        """;

    private const string Standard = """
        @techreport{3gpp38901,
          author      = {{3GPP}},
          title       = {Study on Channel Model for Frequencies from 0.5 to 100 {GHz}},
          institution = {3rd Generation Partnership Project},
          number      = {TR 38.901}
        }
        """;

    private const string CuiAndDai = """
        @article{cui2021channel,
          author  = {Cui, Mingyao and Dai, Linglong},
          title   = {Channel Estimation for Extremely Large-Scale {MIMO}: Far-Field or Near-Field?},
          journal = {arXiv preprint arXiv:2108.07581},
          url     = {https://arxiv.org/abs/2108.07581},
          year    = {2021}
        }
        """;

    private const string YuEtAl = """
        @article{yu2022hybrid,
          author  = {Yu, Wentao and Shen, Yifei and He, Hengtao and Yu, Xianghao and Zhang, Jun and Letaief, Khaled B.},
          title   = {Hybrid Far- and Near-Field Channel Estimation for {THz} Ultra-Massive {MIMO} via Fixed Point
                     Networks},
          journal = {arXiv preprint arXiv:2205.04944},
          url     = {https://arxiv.org/abs/2205.04944},
          year    = {2022}
        }
        """;

    private const string FeslEtAl = """
        @article{fesl2024diffusion,
          author  = {Fesl, Benedikt and Baur, Michael and Strasser, Florian and Joham, Michael and Utschick, Wolfgang},
          title   = {Diffusion-Based Generative Prior for Low-Complexity {MIMO} Channel Estimation},
          journal = {arXiv preprint arXiv:2403.03545},
          url     = {https://arxiv.org/abs/2403.03545},
          year    = {2024}
        }
        """;

    private const string ArvinteAndTamir = """
        @article{arvinte2022mimo,
          author  = {Arvinte, Marius and Tamir, Jonathan I.},
          title   = {{MIMO} Channel Estimation using Score-Based Generative Models},
          journal = {arXiv preprint arXiv:2204.07122},
          url     = {https://arxiv.org/abs/2204.07122},
          year    = {2022}
        }
        """;

    /// <summary>The entry of the paper whose setup a figure rebuilds, if its source does not give it.</summary>
    public static string? ForFigure(string figure) => figure == "trained-cdl" ? ArvinteAndTamir : null;

    /// <summary>The credit for a value of the key source.</summary>
    public static Credit ForSource(string source) =>
        source switch
        {
            PapersSource => new("in the model of Srivastava et al. (arXiv:2109.09664)", Paper),
            "cui-dai" => new("in the model of Cui and Dai (arXiv:2108.07581)", CuiAndDai),
            "yu-et-al" => new("in the model of Yu et al. (arXiv:2205.04944)", YuEtAl),
            "fesl-et-al" => new("in the model of Fesl et al. (arXiv:2403.03545)", FeslEtAl),
            "cdl-a" or "cdl-b" or "cdl-c" or "cdl-d" or "cdl-e" => new(
                $"in the model {source.ToUpperInvariant()} of 3GPP TR 38.901",
                Standard
            ),
            _ => new($"on the channels of {source}"),
        };
}
