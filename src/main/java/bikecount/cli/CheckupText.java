package bikecount.cli;

import static java.util.Objects.requireNonNull;

import bikecount.analysis.Checkup;
import bikecount.analysis.Fault;
import bikecount.io.Text;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A checkup in sentences, for the person who repairs sensors. */
final class CheckupText {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.ENGLISH);
  private static final int MOST_NAMES = 100;

  private CheckupText() {}

  static List<String> lines(Checkup checkup) {
    LocalDate last = checkup.lastDate();
    if (last == null) {
      return List.of("The table has no count to check.");
    }
    int faults = checkup.repairs().size();
    List<String> lines = new ArrayList<>();
    lines.add(
        faults == 0
            ? "No loop %s on %s, the table's last date."
                .formatted(checkup.judged() ? "needs repair" : "has fallen silent", date(last))
            : "%s a look on %s, the table's last date:"
                .formatted(
                    Text.plural(faults, "loop") + (faults == 1 ? " needs" : " need"), date(last)));
    checkup.repairs().forEach(repair -> lines.add("- " + describe(repair)));
    if (!checkup.judged()) {
      lines.add(
          "There are too few loops or days to tell a miscount: that takes %s loops with %s live days each."
              .formatted(Checkup.MIN_LOOPS, Checkup.MIN_DAYS));
    }
    if (!checkup.longSilent().isEmpty()) {
      lines.add(
          "Silent for over a year: "
              + Text.some(checkup.longSilent().stream().map(CheckupText::name).toList(), MOST_NAMES)
              + ".");
    }
    return lines;
  }

  /** Such as "Philippot westward (0743)". */
  static String name(Checkup.Sensor sensor) {
    String direction =
        !sensor.compass().isEmpty()
            ? " " + sensor.compass() + "ward"
            : sensor.direction().isEmpty() ? "" : " towards " + sensor.direction();
    return sensor.street().equals(sensor.loop())
        ? "loop " + sensor.loop()
        : sensor.street() + direction + " (" + sensor.loop() + ")";
  }

  static String date(LocalDate date) {
    return DATE.format(date);
  }

  private static String describe(Checkup.Repair repair) {
    Fault fault = repair.fault();
    String trouble =
        switch (fault.kind()) {
          case TOO_FEW -> "has counted too few bikes";
          case TOO_MANY -> "has counted too many bikes";
          case SILENT -> "has given no count";
          case PATCHY -> "has missed " + Text.plural(fault.silentDays(), "day");
        };
    String lately =
        switch (fault.lately()) {
          case ORDINARY ->
              ", but its counts have looked right for " + Text.plural(fault.ordinaryAfter(), "day");
          case SILENT ->
              ", and has given no count since " + date(requireNonNull(fault.silentSince()));
          case NOTHING_NEW -> "";
        };
    return "%s %s since %s%s. It should count about %s a day now."
        .formatted(
            name(repair.sensor()),
            trouble,
            date(fault.first()),
            lately,
            Text.plural(repair.expectedNow(), "bike"));
  }
}
