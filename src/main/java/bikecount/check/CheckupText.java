package bikecount.check;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import bikecount.analysis.Checkup;
import bikecount.analysis.Sensor;
import bikecount.analysis.faults.Fault;
import bikecount.io.Text;
import bikecount.model.Export;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A checkup in sentences, for the person who repairs sensors. */
public final class CheckupText {
  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM yyyy", Locale.ENGLISH);
  private static final int MOST_NAMES = 100;

  private CheckupText() {}

  public static List<String> lines(Checkup checkup) {
    LocalDate last = checkup.lastDate();
    if (last == null) {
      return List.of("The table has no count to check.");
    }
    int faults = checkup.repairs().size();
    List<String> lines = new ArrayList<>();
    if (checkup.deadSince() != null) {
      lines.add(allDead(checkup.deadSince()));
    } else if (faults == 0) {
      String trouble = checkup.judged() ? "needs repair" : "has fallen silent";
      lines.add("No loop %s on %s, the table's last date.".formatted(trouble, date(last)));
    }
    if (faults > 0) {
      lines.add(
          "%s %s a look on %s, the table's last date:"
              .formatted(Text.plural(faults, "loop"), faults == 1 ? "needs" : "need", date(last)));
    }
    checkup.visits().forEach(visit -> lines.add("- " + describe(visit)));
    if (!checkup.judged() && checkup.deadSince() == null) {
      lines.add(
          "There are too few loops or days to tell a miscount: that takes %s loops with %s live days each."
              .formatted(Checkup.MIN_LOOPS, Checkup.MIN_DAYS));
    }
    list(
            "Silent for over a year",
            checkup.longSilent().stream().map(Checkup.Silence::sensor).toList())
        .ifPresent(lines::add);
    list("Only ever zeros", checkup.onlyZeros()).ifPresent(lines::add);
    return lines;
  }

  private static Optional<String> list(String heading, List<Sensor> sensors) {
    List<String> names = sensors.stream().map(CheckupText::name).toList();
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(heading + ": " + Text.some(names, MOST_NAMES) + ".");
  }

  static String allDead(LocalDate since) {
    return "No loop has counted a bike since " + date(since) + ".";
  }

  static String tooOld(@Nullable LocalDate lastLive, int maxAge) {
    if (lastLive == null) {
      return "The table has no live day.";
    }
    return "The newest count is of %s, %s ago, and --max-age allows %s."
        .formatted(date(lastLive), Text.plural(Export.daysAgo(lastLive), "day"), maxAge);
  }

  /** One sentence for each street. */
  static List<String> alerts(Collection<Checkup.Repair> repairs) {
    Map<String, List<Checkup.Repair>> byStreet = new LinkedHashMap<>();
    for (Checkup.Repair repair : repairs) {
      byStreet.computeIfAbsent(repair.sensor().streetId(), first -> new ArrayList<>()).add(repair);
    }
    return byStreet.values().stream().map(CheckupText::alert).toList();
  }

  private static String alert(List<Checkup.Repair> street) {
    Fault first =
        Collections.min(
            street.stream().map(Checkup.Repair::fault).toList(),
            Comparator.comparing(Fault::first));
    return "A fault began on %s%s at %s."
        .formatted(date(first.first()), first.mayBeOlder() ? " or earlier" : "", name(street));
  }

  /** Such as "Madeleine (0880 and 0881)". Takes repairs of one street. */
  private static String name(List<Checkup.Repair> street) {
    Sensor first = street.get(0).sensor();
    String loops =
        street.stream().map(repair -> repair.sensor().loop()).sorted().collect(joining(" and "));
    return street.size() == 1 ? name(first) : first.street() + " (" + loops + ")";
  }

  /** Such as "Philippot westward (0743)". */
  private static String name(Sensor sensor) {
    if (sensor.street().equals(sensor.loop())) {
      return "loop " + sensor.loop();
    }
    return sensor.street() + direction(sensor) + " (" + sensor.loop() + ")";
  }

  private static String direction(Sensor sensor) {
    if (!sensor.compass().isEmpty()) {
      return " " + sensor.compass() + "ward";
    }
    return sensor.direction().isEmpty() ? "" : " towards " + sensor.direction();
  }

  private static String date(LocalDate date) {
    return DATE.format(date);
  }

  /** Loops that have just the same trouble share a sentence. */
  private static String describe(List<Checkup.Repair> visit) {
    Map<String, List<Checkup.Repair>> byTrouble =
        visit.stream().collect(groupingBy(CheckupText::trouble, LinkedHashMap::new, toList()));
    return byTrouble.entrySet().stream()
        .map(
            same ->
                name(same.getValue()) + " " + same.getKey() + "." + shouldCount(same.getValue()))
        .collect(joining(" "));
  }

  private static String shouldCount(List<Checkup.Repair> repairs) {
    List<Long> bikes =
        repairs.stream().map(Checkup.Repair::usualDay).filter(Objects::nonNull).toList();
    if (bikes.size() < repairs.size()) {
      return "";
    }
    if (bikes.size() == 1) {
      return " It should count about " + Text.plural(bikes.get(0), "bike") + " a day.";
    }
    return bikes.stream()
        .map(Text::number)
        .collect(joining(" and ", " Its loops should count about ", " bikes a day."));
  }

  private static String trouble(Checkup.Repair repair) {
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
    LocalDate firstFailed = repair.firstFailed();
    if (firstFailed != null) {
      return "%s again since %s, after first failing on %s%s"
          .formatted(trouble, date(fault.first()), date(firstFailed), lately);
    }
    return "%s since %s%s%s"
        .formatted(trouble, fault.mayBeOlder() ? "at least " : "", date(fault.first()), lately);
  }
}
