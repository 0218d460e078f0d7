package bikecount.benchmark;

import static java.util.stream.Collectors.toMap;

import bikecount.analysis.Views;
import bikecount.analysis.estimates.Gaps;
import bikecount.analysis.grid.Count;
import bikecount.benchmark.RealCounts.LoopDay;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/**
 * Spoils a year of real counts in ways that outlast a fault or reach many loops, and scores the
 * mended table against the one of the unspoiled counts.
 */
public final class PlantedChanges {
  /** At most a fifth of the streets are spoiled at a time. */
  private static final int GROUPS = 5;

  private static final double LOPSIDED_SHARE = 0.96;
  private static final int REWIRING_DAYS = 30;
  private static final int FADING_DAYS = 120;
  private static final int OUTAGE_DAYS = 5;

  /** The direction that is spoiled, the other one, and the date on which it happens. */
  private record Victim(String loop, String other, int first) {}

  /** Changes a copy of the counts. */
  private interface Damage {
    void apply(Victim victim, Map<LoopDay, Count> counts);
  }

  private interface Score {
    double of(Victim victim, Map<LoopDay, RealCounts.Day> mended);
  }

  private final Map<LoopDay, Count> counts;
  private final Map<LoopDay, RealCounts.Day> truth;
  private final Set<LoopDay> faulty;
  private final List<List<String>> streets;
  private final int firstDate;
  private final int lastDate;
  private final int rounds;

  /** Takes how many times each sound street is spoiled. */
  public PlantedChanges(RealCounts real, int rounds) {
    this.rounds = rounds;
    counts = real.live.stream().collect(toMap(LoopDay::of, count -> count));
    truth = mended(counts);
    faulty = real.faulty;
    streets = new PlantedFaults(real).soundStreets();
    firstDate = real.dates().getMin();
    lastDate = real.dates().getMax();
  }

  /**
   * One direction takes 96% of the bikes. Then its counts are multiplied by a factor for 30 days,
   * where zero is a silence, and after those both directions are right. Gives the errors of the
   * street's sum over the 30 days.
   */
  public DescriptiveStatistics rewired(double factor) {
    return trials(
        firstDate + REWIRING_DAYS,
        lastDate - 2 * REWIRING_DAYS,
        (victim, spoiled) -> rewire(victim, factor, spoiled),
        (victim, mended) ->
            error(
                List.of(victim.loop, victim.other),
                victim.first,
                victim.first + REWIRING_DAYS - 1,
                mended));
  }

  private void rewire(Victim victim, double factor, Map<LoopDay, Count> spoiled) {
    for (int date = firstDate; date < victim.first + REWIRING_DAYS; date++) {
      double street = sum(List.of(victim.loop, victim.other), date, date, truth);
      double taken = LOPSIDED_SHARE * street * (date < victim.first ? 1 : factor);
      spoiled.computeIfPresent(
          new LoopDay(victim.loop, date), (day, count) -> RealCounts.withTotal(count, taken));
      spoiled.computeIfPresent(
          new LoopDay(victim.other, date),
          (day, count) -> RealCounts.withTotal(count, (1 - LOPSIDED_SHARE) * street));
    }
  }

  /**
   * One direction fades to half over 120 days, and stays there. Gives the share of the other's
   * counts from then on that is not replaced.
   */
  public DescriptiveStatistics faded() {
    return trials(firstDate, lastDate - FADING_DAYS, this::fade, this::keptByTheOther);
  }

  private void fade(Victim victim, Map<LoopDay, Count> spoiled) {
    for (int date = victim.first; date <= lastDate; date++) {
      double progress = Math.min(1, (date - victim.first) / (double) FADING_DAYS);
      multiply(new LoopDay(victim.loop, date), 1 - progress / 2, spoiled);
    }
  }

  private double keptByTheOther(Victim victim, Map<LoopDay, RealCounts.Day> mended) {
    return IntStream.rangeClosed(victim.first, lastDate)
        .mapToObj(date -> new LoopDay(victim.other, date))
        .filter(day -> counts.containsKey(day) && !faulty.contains(day))
        .mapToInt(day -> mended.get(day).estimated() ? 0 : 1)
        .average()
        .orElseThrow();
  }

  /**
   * One direction dies for good, between March and August. Gives the errors of the street's year.
   */
  public DescriptiveStatistics died() {
    int year = LocalDate.ofEpochDay(lastDate).getYear();
    return trials(
        (int) LocalDate.of(year, Month.MARCH, 1).toEpochDay(),
        (int) LocalDate.of(year, Month.AUGUST, 31).toEpochDay(),
        (victim, spoiled) ->
            spoiled
                .keySet()
                .removeIf(day -> day.loop().equals(victim.loop) && day.date() >= victim.first),
        (victim, mended) -> error(List.of(victim.loop, victim.other), firstDate, lastDate, mended));
  }

  /** Two thirds of all loops count a quarter for five days. Gives the errors of the others' sum. */
  public DescriptiveStatistics outage() {
    DescriptiveStatistics errors = new DescriptiveStatistics();
    List<String> loops =
        new ArrayList<>(counts.keySet().stream().map(LoopDay::loop).distinct().sorted().toList());
    int failing = 2 * loops.size() / 3;
    Random random = new Random(1);
    for (int trial = 0; trial < rounds * streets.size(); trial++) {
      Collections.shuffle(loops, random);
      int first = random.nextInt(firstDate, lastDate + 2 - OUTAGE_DAYS);
      Map<LoopDay, Count> spoiled = new HashMap<>(counts);
      for (String loop : loops.subList(0, failing)) {
        for (int date = first; date < first + OUTAGE_DAYS; date++) {
          multiply(new LoopDay(loop, date), 0.25, spoiled);
        }
      }
      int last = first + OUTAGE_DAYS - 1;
      List<String> others =
          loops.subList(failing, loops.size()).stream()
              .filter(loop -> isBelieved(loop, first, last))
              .toList();
      errors.addValue(error(others, first, last, mended(spoiled)));
    }
    return errors;
  }

  /** A loop that has a real fault on those dates has no truth to be scored against. */
  private boolean isBelieved(String loop, int first, int last) {
    return IntStream.rangeClosed(first, last)
        .noneMatch(date -> faulty.contains(new LoopDay(loop, date)));
  }

  /** Spoils each sound street in each round, on a date between these two. */
  private DescriptiveStatistics trials(int earliest, int latest, Damage damage, Score score) {
    DescriptiveStatistics scores = new DescriptiveStatistics();
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < rounds * GROUPS; trial++) {
      List<Victim> victims = new ArrayList<>();
      for (int street = trial % GROUPS; street < streets.size(); street += GROUPS) {
        List<String> loops = streets.get(street);
        int side = random.nextInt(2);
        victims.add(
            new Victim(loops.get(side), loops.get(1 - side), random.nextInt(earliest, latest + 1)));
      }
      Map<LoopDay, Count> spoiled = new HashMap<>(counts);
      victims.forEach(victim -> damage.apply(victim, spoiled));
      Map<LoopDay, RealCounts.Day> mended = mended(spoiled);
      victims.forEach(victim -> scores.addValue(score.of(victim, mended)));
    }
    return scores;
  }

  private static void multiply(LoopDay day, double factor, Map<LoopDay, Count> spoiled) {
    spoiled.computeIfPresent(
        day, (same, count) -> RealCounts.withTotal(count, factor * (double) count.total()));
  }

  private double error(
      List<String> loops, int first, int last, Map<LoopDay, RealCounts.Day> mended) {
    return Math.abs(sum(loops, first, last, mended) / sum(loops, first, last, truth) - 1);
  }

  private static double sum(
      List<String> loops, int first, int last, Map<LoopDay, RealCounts.Day> days) {
    double bikes = 0;
    for (String loop : loops) {
      for (int date = first; date <= last; date++) {
        RealCounts.Day day = days.get(new LoopDay(loop, date));
        bikes += day == null ? 0 : day.total();
      }
    }
    return bikes;
  }

  private static Map<LoopDay, RealCounts.Day> mended(Map<LoopDay, Count> counts) {
    return RealCounts.days(List.copyOf(counts.values()), Views.mended(Gaps.USUAL_MAX_GAP));
  }
}
