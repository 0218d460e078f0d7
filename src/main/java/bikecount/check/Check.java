package bikecount.check;

import static java.util.Objects.requireNonNullElse;

import bikecount.analysis.Analysis;
import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.model.Export;
import bikecount.notes.TableNotes;
import bikecount.table.Table;
import java.io.IOException;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.collections4.ListUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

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

  public static CheckResult run(CheckRequest request, Consumer<String> progress)
      throws IOException {
    Table table = request.counts().openToRead().intact();
    Dataset<Row> counts = table.rows();
    TableNotes notes = TableNotes.read(table.location(), counts, request.notes());
    progress.accept("Checking the loops");
    Analysis analysis = new Analysis(counts, notes.frame());
    int dates = requireNonNullElse(request.alert(), 0);
    Findings found = analysis.result(city -> Findings.in(city, dates));
    Checkup checkup = found.checkup();

    List<String> warnings = ListUtils.union(notes.warnings(), analysis.takeWarnings());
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
        notes.origin(),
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
