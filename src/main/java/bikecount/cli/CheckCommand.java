package bikecount.cli;

import bikecount.analysis.Checkup;
import bikecount.analysis.faults.Fault;
import bikecount.check.Check;
import bikecount.check.CheckRequest;
import bikecount.check.CheckResult;
import bikecount.check.CheckupText;
import bikecount.io.Json;
import bikecount.io.Platform;
import bikecount.io.SideFile;
import bikecount.io.Text;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Lists the sensors that need repair. */
@Command(
    name = "check",
    description = "Lists the loops that miscount or are silent, and can raise an alert.",
    footer = "  bike-count check --target bikes.delta --alert-once 7 --max-age 4")
final class CheckCommand extends JobCommand {

  @Mixin private TargetOption target = new TargetOption();
  @Mixin private NotesOption notes = new NotesOption();

  @Option(
      names = "--alert-once",
      paramLabel = "DAYS",
      description =
          "Exit 6 when a fault has DAYS odd and silent days, and again only until the table has a"
              + " later date.")
  private @Nullable Integer alertOnce;

  @Option(
      names = "--alert",
      paramLabel = "DAYS",
      description =
          "Exit 6 if a fault began, or was first listed, within the table's last DAYS dates.")
  private @Nullable Integer alert;

  @Option(
      names = "--max-age",
      paramLabel = "DAYS",
      description = "Exit 6 if the table's newest live day is older.")
  private @Nullable Integer maxAge;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  private int exitCode;

  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  private record Result(
      String target, @Nullable LocalDate lastDate, List<String> alerts, List<Listed> faults) {}

  @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
  private record Listed(
      String loop,
      @Nullable String label,
      LocalDate firstDate,
      LocalDate lastDate,
      int silentDays,
      int oddDays,
      long counted,
      @Nullable Long expected) {
    static Listed of(Checkup.Repair repair) {
      Fault fault = repair.fault();
      return new Listed(
          repair.sensor().loop(),
          repair.sensor().label(),
          fault.first(),
          fault.last(),
          fault.silentDays(),
          fault.oddDays(),
          fault.counted(),
          fault.expected());
    }
  }

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    CheckRequest request = new CheckRequest(alertOnce, alert, maxAge);
    CheckResult result = Check.run(notes.open(target, platform), request, terminal::progress);
    exitCode = result.exitCode();
    result.warnings().forEach(terminal::warn);
    if (json) {
      NotesOption.tell(result.notes(), terminal::hint);
      terminal.json(json(result));
    } else {
      print(result, terminal);
    }
    // An alert that nobody got must come again.
    if (terminal.hasPrintedAll()) {
      result.remember().ifPresent(terminal::warn);
    }
  }

  @Override
  int exitCode() {
    return exitCode;
  }

  static JsonNode json(CheckResult result) {
    Checkup checkup = result.checkup();
    List<Listed> faults = checkup.repairs().stream().map(Listed::of).toList();
    return Json.MAPPER.valueToTree(
        new Result(result.table().name(), checkup.lastDate(), result.alerts(), faults));
  }

  private static void print(CheckResult result, Terminal terminal) {
    NotesOption.tell(result.notes(), terminal::say);
    CheckupText.lines(result.checkup()).forEach(line -> terminal.result(Text.forTerminal(line)));
    result.alerts().forEach(alert -> terminal.result("Alert: " + Text.forTerminal(alert)));
    if (result.notes() == null && !result.checkup().repairs().isEmpty()) {
      terminal.say(
          "If a street was closed or a loop is gone, say so in %s."
              .formatted(result.table().nameWithSuffix(SideFile.NOTES)));
    }
  }
}
