package bikecount.cli;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import bikecount.analysis.Checkup;
import bikecount.analysis.Fault;
import bikecount.io.Text;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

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
    if (checkup.deadSince() != null) {
      lines.add(allDead(checkup.deadSince()));
    } else if (faults == 0) {
      lines.add(
          "No loop %s on %s, the table's last date."
              .formatted(checkup.judged() ? "needs repair" : "has fallen silent", date(last)));
    }
    if (faults > 0) {
      lines.add(
          "%s a look on %s, the table's last date:"
              .formatted(
                  Text.plural(faults, "loop") + (faults == 1 ? " needs" : " need"), date(last)));
    }
    checkup.repairs().forEach(repair -> lines.add("- " + describe(repair)));
    if (!checkup.judged() && checkup.deadSince() == null) {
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

  static String allDead(LocalDate since) {
    return "No loop has counted a bike since " + date(since) + ".";
  }

  /** One sentence for each street. */
  static List<String> alerts(List<Checkup.Repair> repairs) {
    List<String> alerts = new ArrayList<>();
    for (List<Checkup.Repair> street :
        repairs.stream()
            .collect(
                groupingBy(
                    repair -> repair.sensor().streetId(), LinkedHashMap::new, Collectors.toList()))
            .values()) {
      Checkup.Sensor first = street.get(0).sensor();
      alerts.add(
          "A fault began on %s at %s."
              .formatted(
                  date(
                      Collections.min(
                          street.stream().map(repair -> repair.fault().first()).toList())),
                  street.size() == 1
                      ? name(first)
                      : street.stream()
                          .map(repair -> repair.sensor().loop())
                          .sorted()
                          .collect(joining(" and ", first.street() + " (", ")"))));
    }
    return alerts;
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
          case WRONG -> "has counted wrongly";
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
    String sentence =
        "%s %s since %s%s.".formatted(name(repair.sensor()), trouble, date(fault.first()), lately);
    Long expected = repair.expectedNow();
    return expected == null
        ? sentence
        : sentence + " It should count about " + Text.plural(expected, "bike") + " a day now.";
  }
}
