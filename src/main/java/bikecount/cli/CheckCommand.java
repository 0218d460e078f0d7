package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.analysis.Alerts;
import bikecount.analysis.Analysis;
import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.analysis.Fault;
import bikecount.io.Platform;
import bikecount.io.SideFile;
import bikecount.io.Text;
import bikecount.model.Counts;
import bikecount.model.Export;
import bikecount.table.Table;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.collections4.ListUtils;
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
  private static final int ALERT = 6;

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

  private final List<String> alerts = new ArrayList<>();

  private record Findings(Checkup checkup, List<Checkup.Repair> recent) implements Serializable {
    static Findings in(City city, int dates) {
      Checkup checkup = Checkup.of(city);
      return new Findings(checkup, Alerts.recent(city.grid(), checkup, dates));
    }
  }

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
    Table table = target.find(platform, Counts.COUNTED).openToRead().intact();
    Analysis analysis =
        notes.analysis(
            table.location(), table.rows(), terminal, json ? terminal::hint : terminal::say);
    terminal.startProgress("Checking the loops");
    int dates = requireNonNullElse(alert, 0);
    Findings found = analysis.result(city -> Findings.in(city, dates));
    analysis.takeWarnings().forEach(terminal::warn);
    Checkup checkup = found.checkup();
    AlertMemory memory = new AlertMemory(table.location());
    List<Alerts.Told> told = alertOnce == null ? List.of() : memory.read(terminal);
    List<Checkup.Repair> due = alertOnce == null ? List.of() : Alerts.due(checkup, alertOnce, told);
    alerts.addAll(CheckupText.alerts(ListUtils.sum(found.recent(), due)));
    if (checkup.deadSince() != null && (alert != null || alertOnce != null)) {
      alerts.add(CheckupText.allDead(checkup.deadSince()));
    }
    alerts.addAll(oldAge(checkup.lastLive()));
    print(table, checkup, terminal);
    if (!json && !notes.hasFile() && !checkup.repairs().isEmpty()) {
      terminal.say(
          "If a street was closed or a loop is gone, say so in "
              + table.location().nameWithSuffix(SideFile.NOTES)
              + ".");
    }
    // An alert that nobody got must come again.
    if (alertOnce != null && terminal.hasPrintedAll()) {
      memory.write(Alerts.remember(checkup, due, told), terminal);
    }
  }

  private void print(Table table, Checkup checkup, Terminal terminal) {
    if (json) {
      terminal.json(
          new Result(
              table.location().name(),
              checkup.lastDate(),
              alerts,
              checkup.repairs().stream().map(Listed::of).toList()));
      return;
    }
    CheckupText.lines(checkup).forEach(line -> terminal.result(Text.forTerminal(line)));
    alerts.forEach(reason -> terminal.result("Alert: " + Text.forTerminal(reason)));
  }

  @Override
  int exitCode() {
    return alerts.isEmpty() ? 0 : ALERT;
  }

  private List<String> oldAge(@Nullable LocalDate lastLive) {
    if (maxAge == null || (lastLive != null && Export.daysAgo(lastLive) <= maxAge)) {
      return List.of();
    }
    return List.of(
        lastLive == null
            ? "The table has no live day."
            : "The newest count is of %s, %s ago, and --max-age allows %s."
                .formatted(
                    CheckupText.date(lastLive),
                    Text.plural(Export.daysAgo(lastLive), "day"),
                    maxAge));
  }
}
