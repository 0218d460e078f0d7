package bikecount.analysis;

import bikecount.analysis.grid.Count;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.growth.Index;
import bikecount.analysis.growth.Months;
import bikecount.notes.Notes;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.collections4.ListUtils;

/**
 * A made-up city whose growth is known: 30 streets over nine years, with seasons, weather and a
 * lockdown. Streets join, leave and drift, a third of the loops halve or double for good, and
 * faults come and go. A year and a half is missing, and the last year ends in April.
 */
public final class MadeUpCity {
  private static final LocalDate FIRST = LocalDate.of(2016, 1, 1);
  private static final int DAYS = (int) ChronoUnit.DAYS.between(FIRST, LocalDate.of(2024, 5, 1));
  private static final int STREETS = 30;

  /** Each street strays from the city by this much in a year, and goes on from there. */
  private static final double DRIFT = 0.03;

  private final Random random;
  private final double[] cycling = new double[DAYS];
  private final List<Count> rows = new ArrayList<>();

  public MadeUpCity(long seed) {
    random = new Random(new SplittableRandom(seed).nextLong());
    double level = 1;
    double growth = 0;
    for (int day = 0; day < DAYS; day++) {
      LocalDate date = FIRST.plusDays(day);
      growth = date.getDayOfYear() == 1 ? -0.03 + 0.18 * random.nextDouble() : growth;
      level *= Math.exp(growth / 365);
      double lockdown = isWithin(date, "2020-03-17", "2020-05-10") ? 0.25 : 1;
      cycling[day] = level * lockdown * (1 - 0.25 * winter(date)) * noise(0.15);
    }
    IntStream.range(0, STREETS).forEach(this::addStreet);
  }

  public Grid grid() {
    return Grid.of(rows, Notes.NONE);
  }

  /** What the index of these months of a year should be. */
  public double truth(int base, Index.Entry entry) {
    return 100
        * cycling(entry.year(), entry.byMonth().keySet())
        / cycling(base, entry.byMonth().keySet());
  }

  public static List<Index> indexWithoutEachStreet(Grid grid) {
    Months months = City.of(grid).months();
    return grid.streets().stream()
        .map(left -> Index.of(ListUtils.subtract(grid.streets(), List.of(left)), months))
        .toList();
  }

  private double cycling(int year, Set<Integer> months) {
    return IntStream.range(0, DAYS)
        .filter(
            day ->
                FIRST.plusDays(day).getYear() == year
                    && months.contains(FIRST.plusDays(day).getMonthValue()))
        .mapToDouble(day -> cycling[day])
        .average()
        .orElseThrow();
  }

  private void addStreet(int street) {
    int joins = random.nextInt(3) == 0 ? random.nextInt(DAYS - 700) : 0;
    int leaves = random.nextInt(5) == 0 ? joins + 700 + random.nextInt(DAYS - joins) : DAYS;
    double size = 500 * noise(0.7);
    double weekend = 0.7 * noise(0.3);
    double season = 0.1 * random.nextGaussian();
    double[] usual = new double[DAYS];
    for (int day = 0; day < DAYS; day++) {
      LocalDate date = FIRST.plusDays(day);
      size *= noise(DRIFT / Math.sqrt(365));
      usual[day] =
          size
              * cycling[day]
              * (date.getDayOfWeek().getValue() > 5 ? weekend : 1)
              * (1 + season * winter(date))
              * noise(0.07);
    }
    addLoop(2 * street, "Rue " + street + " vers Nord", usual, joins, Math.min(leaves, DAYS));
    addLoop(2 * street + 1, "Rue " + street + " vers Sud", usual, joins, Math.min(leaves, DAYS));
  }

  private void addLoop(int loop, String label, double[] usual, int joins, int leaves) {
    int rewired = random.nextInt(3) == 0 ? joins + random.nextInt(leaves - joins) : DAYS;
    double step = random.nextBoolean() ? 0.5 : 2;
    int faultEnds = 0;
    double fault = 1;
    for (int day = joins; day < leaves; day++) {
      if (day >= faultEnds && random.nextInt(400) == 0) {
        faultEnds = day + 3 + random.nextInt(58);
        fault = List.of(0.0, 0.0, 0.1, 0.3, 3.0, 5.0).get(random.nextInt(6));
      }
      double total =
          usual[day] * (day < rewired ? 1 : step) * (day < faultEnds ? fault : 1) * noise(0.05);
      LocalDate date = FIRST.plusDays(day);
      if (random.nextInt(25) > 0 && !isWithin(date, "2021-07-01", "2022-12-31")) {
        rows.add(
            new Count(
                new Count.Texts("" + loop, label, null),
                (int) date.toEpochDay(),
                Math.round(total),
                0));
      }
    }
  }

  private double noise(double spread) {
    return Math.exp(spread * random.nextGaussian());
  }

  private static double winter(LocalDate date) {
    return Math.cos(2 * Math.PI * date.getDayOfYear() / 365);
  }

  private static boolean isWithin(LocalDate date, String first, String last) {
    return !date.isBefore(LocalDate.parse(first)) && !date.isAfter(LocalDate.parse(last));
  }
}
