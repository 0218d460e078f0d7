package bikecount.check;

import static java.util.Objects.requireNonNullElse;

import bikecount.analysis.AnalysedTable;
import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.model.Export;
import bikecount.table.Table;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Finds the sensors that need repair, and the alerts that are due. */
public final class Check {
  private Check() {}

  /** What the task that has the city sends back. */
  private record Findings(Checkup checkup, List<Checkup.Repair> recent) implements Serializable {
    static Findings in(City city, int dates) {
      Checkup checkup = Checkup.of(city);
      return new Findings(checkup, Alerts.recent(city.grid(), checkup, dates));
    }
  }

  public static CheckResult run(
      AnalysedTable counts, CheckRequest request, Consumer<String> progress) {
    Table table = counts.table();
    progress.accept("Checking the loops");
    int dates = requireNonNullElse(request.alert(), 0);
    Findings found = counts.analysis().result(city -> Findings.in(city, dates));
    Checkup checkup = found.checkup();

    List<String> warnings = counts.warnings();
    Set<Checkup.Repair> raised = new LinkedHashSet<>(found.recent());
    List<Alerts.Told> memory = null;
    Integer alertOnce = request.alertOnce();
    if (alertOnce != null) {
      List<Alerts.Told> told = new AlertMemory(table.location()).read(warnings::add);
      List<Checkup.Repair> due = Alerts.due(checkup, alertOnce, told);
      raised.addAll(due);
      memory = Alerts.remember(checkup, due, told);
    }
    return new CheckResult(
        table.location(),
        checkup,
        alerts(request, checkup, raised),
        warnings,
        counts.notes().origin(),
        memory);
  }

  private static List<String> alerts(
      CheckRequest request, Checkup checkup, Set<Checkup.Repair> raised) {
    List<String> alerts = new ArrayList<>(CheckupText.alerts(raised));
    LocalDate deadSince = checkup.deadSince();
    if (deadSince != null && (request.alert() != null || request.alertOnce() != null)) {
      alerts.add(CheckupText.allDead(deadSince));
    }
    Integer maxAge = request.maxAge();
    LocalDate lastLive = checkup.lastLive();
    if (maxAge != null && (lastLive == null || Export.daysAgo(lastLive) > maxAge)) {
      alerts.add(CheckupText.tooOld(lastLive, maxAge));
    }
    return alerts;
  }
}
