// A kind of quantity: all that tables, certificates, `check` and `recheck` know of it (docs/architecture.md,
// "Kinds").
#pragma once

#include <fingerproof/errors.hpp>

#include "oracle/claims/claims.hpp"

#include <functional>
#include <memory>
#include <span>

namespace fingerproof::oracle {

/// Gives a kind. One that takes a surface tension has a form for each parameter, and the others ignore it.
using KindIn = const Kind& (*)(TensionParameter);

/// What numbers the rows of a case.
struct Index {
    std::string name = {}; ///< empty if a case has one row
    long first = 1;
    /// Whether a checked row may leave it out, and so ask for the nearest.
    bool is_optional = false;
    /// The rows of a case in a table.
    long usual_count = 0;
    long most_count = 0;
};

struct Label {
    std::string name;
    bool is_whole = false;
};

/// The facts of a kind.
struct Description {
    std::string name;
    std::vector<Input> inputs = {};
    Index index = {};
    /// The first tells the rows of a case apart. A parameter that is an input is taken out.
    std::vector<Quantity> results = {};
    long max_digits = Options::max_digits;

    /// The commands whose certificates hold it, its own first.
    std::vector<std::string> commands = {};
    /// What a certificate calls the claim of each entry, and for a list the claim that it is complete.
    std::string claim = {};
    std::string closing_claim = {};
    /// What an entry's labels and witnesses, and a case's scope, may be called.
    std::vector<Label> labels = {};
    std::vector<std::string> witnesses = {};
    std::vector<std::string> scope = {};
    /// Those of the last two that a certificate of format version 1 has.
    std::vector<std::string> witnesses_of_version_1 = {};

    bool has_tables = true;
    /// Whether `check` judges columns by it, and whether its help lists them.
    bool is_checked = true;
    bool is_listed = true;
    WidthModel usual_model = WidthModel::derived;
    /// Whether only the full problem has it, so that a checked row need not name that model.
    bool is_only_full = false;
    /// The kind that takes its place in the full problem, and the one that proves what it estimates there.
    KindIn full_form = nullptr;
    KindIn proved_form = nullptr;
};

/// Evaluates one case, as often as more digits or another extent are needed.
using Evaluator = std::function<Evaluation(const Extent&, const Options&)>;

/// The cases of one kind in one table or check. A kind whose cases can share work derives from it.
class Run {
public:
    explicit Run(const Kind& kind) : kind_(&kind) {}
    virtual ~Run() = default;
    Run(const Run&) = delete;
    Run(Run&&) = delete;
    Run& operator=(const Run&) = delete;
    Run& operator=(Run&&) = delete;

    /// Announces a case, before any is taken.
    virtual void expect(const Inputs& /*inputs*/, const Extent& /*extent*/) {}
    /// A check calls it once all are announced, with the digits that most need. Its cases may then do without
    /// their witnesses.
    virtual void prepare(const Options& /*options*/) {}
    /// At most once for each case that was announced. Several threads may call it at once.
    virtual Evaluator take(const Inputs& inputs, const Extent& extent, const Options& options);

private:
    const Kind* kind_;
};

class Kind : public Description {
public:
    explicit Kind(Description description, TensionParameter parameter = TensionParameter::epsilon);
    virtual ~Kind() = default;
    Kind(const Kind&) = delete;
    Kind(Kind&&) = delete;
    Kind& operator=(const Kind&) = delete;
    Kind& operator=(Kind&&) = delete;

    // Inputs.

    [[nodiscard]] bool takes(Input input) const;
    /// That in which its surface tension is given, or epsilon.
    [[nodiscard]] TensionParameter parameter() const { return parameter_; }
    /// Whether this is the form for that parameter.
    [[nodiscard]] bool suits(TensionParameter other) const {
        return !takes(Input::tension) || other == parameter_;
    }
    [[nodiscard]] std::string name_of(Input input) const { return oracle::name_of(input, parameter_); }
    [[nodiscard]] const std::vector<std::string>& input_names() const { return input_names_; }
    /// Throws InvalidInput, naming the input.
    [[nodiscard]] Inputs read(const Texts& texts) const;
    [[nodiscard]] Texts texts(const Inputs& values) const;
    /// Throws InvalidInput at once for what the evaluation would refuse, other than a lack of any finger.
    virtual void require_in_range(const Inputs& values) const;

    // Results.

    [[nodiscard]] bool is_indexed() const { return !index.name.empty(); }
    /// Null if it has none of this name.
    [[nodiscard]] const Quantity* result(std::string_view result_name) const;
    /// Those that a certificate holds, as does a table of this format version unless it is asked for others.
    [[nodiscard]] virtual std::vector<Quantity> usual_results(long version) const;
    /// Whether the theory says, with no computation, that a result does not exist.
    [[nodiscard]] static bool is_absent(const Quantity& quantity, const Inputs& values);
    /// Whether the results of a case are only estimates.
    [[nodiscard]] virtual bool estimates(const Inputs& values) const { return values.is_full(); }
    [[nodiscard]] long most_digits(const Inputs& values) const;
    /// An interval that rises from each row of a case to the next. Nothing if its balls do not tell.
    [[nodiscard]] virtual std::optional<Interval> rank(const Inputs& values, const Item& item) const;

    // Evaluation.

    [[nodiscard]] virtual Evaluation evaluate(const Inputs& values, const Extent& extent,
                                              const Options& options) const = 0;
    [[nodiscard]] virtual std::unique_ptr<Run> start() const { return std::make_unique<Run>(*this); }

    /// For a kind of points on a surface: the whole of that, whatever the case's xi. Nothing if it does not
    /// exist.
    [[nodiscard]] virtual std::optional<full::Surface> surface(const Inputs& /*values*/,
                                                               const Options& /*options*/) const {
        return {};
    }

    /// The same for such a kind's proved form.
    [[nodiscard]] virtual std::optional<ProvedSurface> proved_surface(const Inputs& /*values*/,
                                                                      const Options& /*options*/) const {
        return {};
    }

    // Claims (docs/certificates.md).

    /// Cases that give the same value are judged together. Nothing for one that is judged alone.
    [[nodiscard]] virtual std::optional<Inputs> shared_inputs(const Inputs& /*values*/) const { return {}; }
    /// Proves each case, or if they are estimates solves them again with more digits. A claim that fails is a
    /// fault, or throws InvalidInput or CertificationError with the reason.
    [[nodiscard]] std::vector<Judgement> judge(std::span<const Case* const> batch, const Promise& promise,
                                               const Options& options) const;
    [[nodiscard]] virtual Statement statement(const Case& claims, long version) const;

protected:
    /// By default each case is judged alone, by the next.
    [[nodiscard]] virtual std::vector<Judgement>
    judge_proofs(std::span<const Case* const> batch, const Promise& promise, const Options& options) const;
    /// By default it compares the case with what `prove` gives, at rising digits.
    [[nodiscard]] virtual Judgement judge_proof(const Case& claims, const Promise& promise,
                                                const Options& options) const;
    /// The entries that stand for the items of a case, proved from their witnesses. For a list, it also
    /// proves that there are no others. Files of format version 1 lack most witnesses, so for them what is
    /// missing is searched for. By default the case is evaluated, which needs no witness.
    [[nodiscard]] virtual std::vector<Entry> prove(const Case& claims, const Promise& promise,
                                                   const Options& options) const;

private:
    [[nodiscard]] std::vector<Judgement> confirm_estimates(std::span<const Case* const> batch,
                                                           const Promise& promise,
                                                           const Options& options) const;

    TensionParameter parameter_;
    std::vector<std::string> input_names_;
};

/// Why a case has no proved form.
inline constexpr std::string_view what_can_be_proved =
    "of the full problem, only the widths and the shapes of fingers can be proved";

/// The digits beyond those promised to which a claim is first proved.
inline constexpr long first_extra_digits = 8;

} // namespace fingerproof::oracle
