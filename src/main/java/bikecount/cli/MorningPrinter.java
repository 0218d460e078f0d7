package bikecount.cli;

import static java.util.stream.Collectors.joining;

import bikecount.analysis.estimates.Gaps;
import bikecount.check.CheckResult;
import bikecount.check.CheckupText;
import bikecount.fill.FillKind;
import bikecount.fill.FillSummary;
import bikecount.io.Text;
import bikecount.load.LoadSummary;
import bikecount.morning.Audience;
import bikecount.morning.MorningResult;
import bikecount.morning.Step;
import bikecount.report.ReportResult;
import bikecount.upkeep.Vacuum;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells of each step of a morning as it ends, or else of all of them in one JSON object. */
final class MorningPrinter implements Audience {
  private static final String INDENT = "  ";

  private record Result(List<StepResult> steps) {}

  private record StepResult(String step, int exit, @Nullable JsonNode result) {}

  private final Terminal terminal;
  private final boolean json;
  private final boolean verbose;
  private final Map<Step, JsonNode> results = new EnumMap<>(Step.class);
  private final List<String> alerts = new ArrayList<>();

  /** Several steps read the same source and the same notes, and would say the same of them. */
  private final Set<String> told = new HashSet<>();

  private Step step = Step.HISTORY;
  private boolean headed;

  MorningPrinter(Terminal terminal, boolean json, boolean verbose) {
    this.terminal = terminal;
    this.json = json;
    this.verbose = verbose;
  }

  @Override
  public void starts(Step next) {
    step = next;
    headed = false;
    terminal.flush();
    terminal.startProgress(step.word());
  }

  @Override
  public void progress(String doing) {
    terminal.progress(step.word() + ": " + doing);
  }

  @Override
  public void loaded(LoadSummary summary) {
    tell(LoadText.lines(summary), summary.table().warnings());
    results.put(step, LoadText.json(summary));
  }

  @Override
  public void filled(FillSummary summary) {
    NotesOption.tell(summary.notes(), line -> tell(List.of(line), List.of()));
    tell(
        FillCommand.lines(summary, FillKind.MENDED, Gaps.USUAL_MAX_GAP),
        summary.table().warnings());
    results.put(step, FillCommand.json(summary));
  }

  /** The JSON comes last, so until then standard error must carry the alerts. */
  @Override
  public boolean checked(CheckResult result) {
    tell(CheckupText.lines(result.checkup()), result.warnings());
    results.put(step, CheckCommand.json(result));
    alerts.addAll(result.alerts());
    for (String alert : alerts) {
      if (json) {
        terminal.error("Alert: " + alert);
      } else {
        terminal.result("Alert: " + Text.forTerminal(alert));
      }
    }
    return terminal.hasPrintedAll();
  }

  @Override
  public void reported(ReportResult result) {
    tell(ReportCommand.lines(result), result.warnings());
    results.put(step, ReportCommand.json(result));
  }

  @Override
  public void vacuumed(Vacuum.Result result) {
    tell(List.of(VacuumCommand.line(result)), result.warnings());
  }

  @Override
  public void warn(String warning) {
    if (told.add(warning)) {
      terminal.warn(warning);
    }
  }

  @Override
  public void failed(Throwable failure) {
    if (verbose) {
      terminal.error(FailureText.stackTrace(failure).replace("\t", INDENT));
    }
    String message = FailureText.of(failure);
    terminal.error(
        step.word() + " failed" + (told.add(message) ? ". " + message : " for the same reason."));
  }

  /** A scheduler shows the end of standard error, and YARN nothing else, so that sums it up. */
  void ended(MorningResult morning) {
    if (json) {
      List<StepResult> steps = new ArrayList<>();
      morning
          .exits()
          .forEach((ran, exit) -> steps.add(new StepResult(ran.word(), exit, results.get(ran))));
      terminal.json(new Result(steps));
    }
    if (morning.exitCode() != 0) {
      String failed =
          morning.exits().entrySet().stream()
              .filter(ran -> ran.getValue() != 0)
              .map(ran -> ran.getKey().word() + " ended with " + ran.getValue())
              .collect(joining(", "));
      terminal.error(
          ("Exit " + morning.exitCode() + ": " + failed + ". " + String.join(" ", alerts)).strip());
    }
  }

  private void tell(List<String> lines, List<String> warnings) {
    if (!json) {
      if (!headed) {
        terminal.say(step.word());
        headed = true;
      }
      lines.forEach(line -> terminal.say(INDENT + line));
    }
    warnings.forEach(this::warn);
  }
}
