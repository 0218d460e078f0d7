package bikecount.benchmark;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import bikecount.analysis.Views;
import bikecount.analysis.estimates.Gaps;
import bikecount.analysis.grid.Count;
import bikecount.analysis.grid.Loop;
import bikecount.benchmark.RealCounts.LoopDay;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;

/** Spoils real counts as sensors do, and scores what the mended table makes of them. */
public record PlantedFaults(RealCounts real) {
  private static final int BUSY = 500;

  /** At most a fifth of the streets are spoiled at a time. */
  private static final int GROUPS = 5;

  /** What befalls one direction of a street. */
  public enum Kind {
    TOO_FEW,
    TOO_MANY,
    FITFUL,
    STUCK,
    EXCHANGED
  }

  /**
   * Streets whose two loops count 100 a day on nine dates of ten, of which at most 2% are replaced,
   * and whose ratio is within a tenth of the year's in each month.
   */
  public List<List<String>> soundStreets() {
    Map<String, List<Count>> byLoop =
        real.live.stream().collect(groupingBy(count -> count.texts().loop()));
    long dates = real.live.stream().map(Count::date).distinct().count();
    Predicate<List<Count>> sound =
        days ->
            days.size() >= 0.9 * (double) dates
                && days.stream().mapToLong(Count::total).average().orElseThrow() >= 100
                && (double) days.stream().map(LoopDay::of).filter(real.faulty::contains).count()
                    <= 0.02 * days.size();
    return real.streets.stream()
        .map(street -> street.loops().stream().map(Loop::number).toList())
        .filter(
            loops ->
                loops.size() == 2
                    && loops.stream()
                        .allMatch(loop -> sound.test(byLoop.getOrDefault(loop, List.of()))))
        .filter(loops -> isSteady(byLoop.get(loops.get(0)), byLoop.get(loops.get(1))))
        .toList();
  }

  private static boolean isSteady(List<Count> one, List<Count> other) {
    Function<List<Count>, Map<Integer, Double>> means =
        days ->
            days.stream()
                .collect(
                    groupingBy(
                        day -> LocalDate.ofEpochDay(day.date()).getMonthValue(),
                        Collectors.averagingLong(Count::total)));
    Map<Integer, Double> others = means.apply(other);
    double[] ratios =
        means.apply(one).entrySet().stream()
            .mapToDouble(
                month -> Math.log(month.getValue() / others.getOrDefault(month.getKey(), 0.0)))
            .toArray();
    return DoubleStream.of(ratios)
        .allMatch(ratio -> Math.abs(ratio - StatUtils.percentile(ratios, 50)) < 0.1);
  }

  /** The share of those streets' live days that is replaced with nothing planted. */
  public double replacedOfSoundLoops() {
    Set<String> loops = soundStreets().stream().flatMap(List::stream).collect(toSet());
    return real.live.stream()
        .map(LoopDay::of)
        .filter(key -> loops.contains(key.loop()))
        .mapToInt(key -> real.faulty.contains(key) ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }

  /**
   * Plants so many faults in each sound street, of 21 to 60 days or, if stuck, of 7 to 21. Gives
   * the errors of the mended sums over them: the loop's, or the street's if its directions are
   * exchanged.
   */
  public DescriptiveStatistics errors(Kind kind, int rounds) {
    DescriptiveStatistics errors = new DescriptiveStatistics();
    List<List<String>> streets = soundStreets();
    IntSummaryStatistics dates = real.dates();
    Map<LoopDay, Count> truth = real.live.stream().collect(toMap(LoopDay::of, count -> count));
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < rounds * GROUPS; trial++) {
      Map<LoopDay, Count> spoiled = new HashMap<>(truth);
      List<List<LoopDay>> faults = new ArrayList<>();
      for (int street = trial % GROUPS; street < streets.size(); street += GROUPS) {
        int length = kind == Kind.STUCK ? random.nextInt(7, 22) : random.nextInt(21, 61);
        int first = random.nextInt(dates.getMin(), dates.getMax() + 2 - length);
        int side = random.nextInt(2);
        List<String> loops =
            List.of(streets.get(street).get(side), streets.get(street).get(1 - side));
        List<LoopDay> days =
            IntStream.range(first, first + length)
                .filter(
                    date ->
                        loops.stream()
                            .map(loop -> new LoopDay(loop, date))
                            .allMatch(day -> truth.containsKey(day) && !real.faulty.contains(day)))
                .boxed()
                .flatMap(
                    date ->
                        loops.stream()
                            .limit(kind == Kind.EXCHANGED ? 2 : 1)
                            .map(loop -> new LoopDay(loop, date)))
                .toList();
        for (LoopDay day : days) {
          double total = (double) truth.get(day).total();
          spoiled.put(
              day,
              RealCounts.withTotal(
                  truth.get(day),
                  switch (kind) {
                    case TOO_FEW -> 0.6 * total;
                    case TOO_MANY -> 1.6 * total;
                    case FITFUL -> random.nextDouble(0.2, 1) * total;
                    case STUCK -> (double) truth.get(days.get(0)).total();
                    case EXCHANGED ->
                        (double)
                            truth
                                .get(
                                    new LoopDay(
                                        loops.get(1 - loops.indexOf(day.loop())), day.date()))
                                .total();
                  }));
        }
        faults.addAll(days.size() < length / 2 ? List.of() : List.of(days));
      }
      Map<LoopDay, RealCounts.Day> mended =
          RealCounts.days(List.copyOf(spoiled.values()), Views.mended(Gaps.USUAL_MAX_GAP));
      for (List<LoopDay> days : faults) {
        errors.addValue(
            Math.abs(
                days.stream().mapToDouble(day -> mended.get(day).total()).sum()
                        / days.stream().mapToDouble(day -> (double) truth.get(day).total()).sum()
                    - 1));
      }
    }
    return errors;
  }

  /**
   * Multiplies 7 to 60 days of each busy loop by a factor, and gives the share of those days that
   * is replaced. Days of real faults are not scored, since a factor may undo them.
   */
  public double replaced(double factor, boolean atTheEnd) {
    IntSummaryStatistics dates = real.dates();
    SplittableRandom random = new SplittableRandom(1);
    List<Set<LoopDay>> groups = Stream.<Set<LoopDay>>generate(HashSet::new).limit(GROUPS).toList();
    new TreeMap<>(
            real.live.stream()
                .collect(
                    groupingBy(
                        count -> count.texts().loop(), Collectors.averagingLong(Count::total))))
        .forEach(
            (loop, mean) -> {
              int length = random.nextInt(7, 61);
              int first =
                  atTheEnd
                      ? dates.getMax() + 1 - length
                      : random.nextInt(dates.getMin(), dates.getMax() + 2 - length);
              Set<LoopDay> group = groups.get(random.nextInt(GROUPS));
              IntStream.range(first, mean >= BUSY ? first + length : first)
                  .forEach(date -> group.add(new LoopDay(loop, date)));
            });
    DescriptiveStatistics replaced = new DescriptiveStatistics();
    for (Set<LoopDay> group : groups) {
      Map<LoopDay, RealCounts.Day> mended =
          RealCounts.days(
              real.live.stream()
                  .map(
                      count ->
                          group.contains(LoopDay.of(count))
                              ? RealCounts.withTotal(count, factor * count.total())
                              : count)
                  .toList(),
              Views.mended(Gaps.USUAL_MAX_GAP));
      real.live.stream()
          .map(LoopDay::of)
          .filter(key -> group.contains(key) && !real.faulty.contains(key))
          .forEach(key -> replaced.addValue(mended.get(key).estimated() ? 1 : 0));
    }
    return replaced.getMean();
  }
}
