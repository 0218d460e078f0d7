package bikecount.benchmark;

import bikecount.BikeCountJob;
import bikecount.analysis.Checkup;
import bikecount.analysis.City;
import bikecount.analysis.MadeUpCity;
import bikecount.analysis.grid.Count;
import bikecount.analysis.grid.Grid;
import bikecount.analysis.growth.Index;
import bikecount.check.Alerts;
import bikecount.engine.Engine;
import bikecount.io.Text;
import bikecount.notes.Notes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.spark.sql.SparkSession;

/** Prints how good the estimates, the search for faults and the index are. */
public final class Accuracy {
  private static final int DRAWS = 5;
  private static final int ROUNDS = 10;
  private static final int CITIES = 200;

  private Accuracy() {}

  /**
   * Takes a folder of exports. The last by name that is long enough also gets false edges and
   * planted faults.
   */
  public static void main(String[] args) throws IOException {
    try (Engine engine = new Engine();
        Stream<Path> files = Files.list(Path.of(args[0]))) {
      SparkSession spark = engine.spark();
      List<String> exports =
          files
              .map(Path::toString)
              .filter(file -> file.matches(".*\\.csv(\\.gz)?"))
              .sorted()
              .toList();
      RealCounts last = null;
      for (String export : exports) {
        System.out.println(export);
        RealCounts real = new RealCounts(RealCounts.collect(BikeCountJob.read(spark, export)));
        last = Stream.of(1, 7, 31).allMatch(length -> printGaps(real, length, 1)) ? real : last;
      }
      if (last != null) {
        spoil(last);
        change(last);
      }
      List<Count> all =
          RealCounts.collect(BikeCountJob.read(spark, exports.toArray(String[]::new)));
      withoutEachStreet(all);
      replay(all);
      madeUpCities();
    }
  }

  /** False if the export is too short. */
  static boolean printGaps(RealCounts export, int length, double edges) {
    HiddenDays score = HiddenDays.of(export, length, edges, DRAWS);
    System.out.println(
        Double.isNaN(score.error())
            ? "  It is too short."
            : Text.format(
                "  Gaps of %s, edges times %s: error %.2f%%, outside faults %.2f%%, bias %+.1f%%,"
                    + " of a month %.1f%%",
                Text.plural(length, "day"),
                edges,
                100 * score.error(),
                100 * score.outsideFaults(),
                100 * score.bias(),
                100 * score.monthly()));
    return !Double.isNaN(score.error());
  }

  static void spoil(RealCounts export) {
    // Five false days on each side of so many gaps of one day would leave few true ones.
    for (int length : List.of(7, 31)) {
      printGaps(export, length, 0.2);
      printGaps(export, length, 4);
    }
    PlantedFaults planted = new PlantedFaults(export);
    for (double factor : List.of(0.1, 0.3, 3.0, 5.0)) {
      System.out.println(
          Text.format(
              "  Planted times  %s: %.1f%% replaced, and %.1f%% at the table's end",
              factor, 100 * planted.replaced(factor, false), 100 * planted.replaced(factor, true)));
    }
    for (PlantedFaults.Kind kind : PlantedFaults.Kind.values()) {
      printErrors(kind + ": the mended sum", planted.errors(kind, ROUNDS));
    }
    System.out.println(
        Text.format(
            "  In %d sound streets, %.2f%% of the days are replaced.",
            planted.soundStreets().size(), 100 * planted.replacedOfSoundLoops()));
  }

  static void change(RealCounts export) {
    PlantedChanges planted = new PlantedChanges(export, ROUNDS);
    printErrors("rewired after a silence: the street's sum", planted.rewired(0));
    printErrors("rewired after days times 4: the street's sum", planted.rewired(4));
    printErrors("one direction dies: the street's year", planted.died());
    printErrors("most loops count a quarter: the others' sum", planted.outage());
    DescriptiveStatistics kept = planted.faded();
    System.out.println(
        Text.format(
            "  %d planted, one direction fades: the other keeps %.1f%% of its counts on average,"
                + " and %.1f%% at worst",
            kept.getN(), 100 * kept.getMean(), 100 * kept.getMin()));
  }

  private static void printErrors(String what, DescriptiveStatistics errors) {
    System.out.println(
        Text.format(
            "  %d planted, %s is off by %.1f%% on average, and %.1f%% at worst",
            errors.getN(), what, 100 * errors.getMean(), 100 * errors.getMax()));
  }

  private static void withoutEachStreet(List<Count> counts) {
    List<Index> indexes = MadeUpCity.indexWithoutEachStreet(Grid.of(counts, Notes.NONE));
    DoubleSummaryStatistics latest =
        indexes.stream()
            .flatMap(index -> index.usualBase().stream().map(index::against))
            .mapToDouble(years -> years.get(years.size() - 1).index())
            .summaryStatistics();
    System.out.println(
        Text.format(
            "Without any one street, the latest index of all exports is from %.1f to %.1f.",
            latest.getMin(), latest.getMax()));
  }

  /** Runs check --alert-once 7 on each morning of the last year. */
  static void replay(List<Count> counts) {
    int last = counts.stream().mapToInt(Count::date).max().orElseThrow();
    List<Count> lately = counts.stream().filter(count -> count.date() > last - 3 * 365).toList();
    List<Alerts.Told> memory = List.of();
    List<Integer> told = new ArrayList<>();
    for (int date = last - 364; date <= last; date++) {
      int today = date;
      // A morning without a new date raises the alerts of the last again, and no new one.
      if (lately.stream().noneMatch(count -> count.date() == today)) {
        continue;
      }
      Checkup checkup =
          Checkup.of(
              City.of(
                  Grid.of(
                      lately.stream().filter(count -> count.date() <= today).toList(),
                      Notes.NONE)));
      List<Checkup.Repair> due = Alerts.due(checkup, 7, memory);
      memory = Alerts.remember(checkup, due, memory);
      told.add(due.size());
    }
    System.out.println(
        Text.format(
            "In the last year, --alert-once 7 alerts on %d mornings, for %d faults.",
            told.stream().filter(faults -> faults > 0).count(),
            told.stream().mapToInt(faults -> faults).sum()));
  }

  static void madeUpCities() {
    DescriptiveStatistics worst = new DescriptiveStatistics();
    DescriptiveStatistics held = new DescriptiveStatistics();
    DescriptiveStatistics widths = new DescriptiveStatistics();
    for (int seed = 0; seed < CITIES; seed++) {
      MadeUpCity city = new MadeUpCity(seed);
      Index index = City.of(city.grid()).index();
      int base = index.usualBase().orElseThrow();
      double error = 0;
      for (Index.Entry year :
          index.against(base).stream().filter(one -> one.year() != base).toList()) {
        double truth = city.truth(base, year);
        error = Math.max(error, Math.abs(year.index() / truth - 1));
        held.addValue(year.low() <= truth && truth <= year.high() ? 1 : 0);
        widths.addValue(year.high() / year.low());
      }
      worst.addValue(error);
    }
    System.out.println(
        Text.format(
            "In %d made-up cities, the worst year is off by %.1f%% as a median and %.1f%% at most,"
                + " and by under 4%% in %d of them.%nThe range holds the truth in %.1f%% of the"
                + " years. Its top is at most %.2f times its bottom.",
            CITIES,
            100 * worst.getPercentile(50),
            100 * worst.getMax(),
            DoubleStream.of(worst.getValues()).filter(error -> error < 0.04).count(),
            100 * held.getMean(),
            widths.getMax()));
  }
}
