package bikecount.docs;

import static java.util.stream.Collectors.joining;

import bikecount.Fixtures;
import bikecount.io.Text;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Makes the files of docs/example, the same every time. Nothing in them was ever counted. To write
 * them again, run {@code mvn test -Dtest=MadeUpExampleTest -DwriteExample=true}.
 */
final class MadeUpExample {
  static final Path FOLDER = Path.of("docs/example");
  static final String COUNTS = "made-up-counts.csv.gz";
  static final String LOCATIONS = "made-up-locations.csv";
  static final String NOTES = "made-up-notes.csv";
  static final String WEATHER = "made-up-weather.csv";

  private static final LocalDate FIRST = LocalDate.of(2022, 11, 1);
  private static final LocalDate END = LocalDate.of(2025, 1, 1);
  private static final List<String> HOLIDAYS =
      List.of(
          "01-01",
          "05-01",
          "05-08",
          "07-14",
          "08-15",
          "11-01",
          "11-11",
          "12-25",
          "2023-04-10",
          "2023-05-18",
          "2023-05-29",
          "2024-04-01",
          "2024-05-09",
          "2024-05-20");
  private static final int[] WORKING_DAY = {
    3, 1, 1, 1, 1, 4, 12, 52, 120, 62, 32, 34, 50, 52, 40, 42, 62, 108, 122, 70, 34, 20, 14, 8
  };
  private static final int[] DAY_OFF = {
    12, 8, 5, 3, 2, 2, 4, 8, 16, 34, 56, 68, 62, 52, 70, 84, 86, 82, 70, 52, 32, 20, 14, 10
  };

  /** A street has two loops. Its weekend is so many times as busy as its working day. */
  private record Street(
      String name, double size, double weekend, double growth, double latitude, double longitude) {}

  private static final List<Street> STREETS =
      List.of(
          new Street("Made-up Bridge", 1.6, 0.6, 1.07, 47.207, -1.549),
          new Street("Made-up Avenue", 1.1, 0.5, 1.05, 47.218, -1.556),
          new Street("Made-up Quay", 0.7, 0.6, 1.03, 47.212, -1.533),
          new Street("Made-up Towpath", 0.3, 1.9, 1.09, 47.228, -1.545),
          new Street("Made-up Square", 0.9, 0.7, 1.06, 47.214, -1.566),
          new Street("Made-up Lane", 0.5, 0.6, 1.04, 47.222, -1.535));

  /** Days without a flag on which a loop counts so many times its bikes. */
  private record Miscount(int loop, String first, String last, double factor) {}

  private static final List<Miscount> MISCOUNTS =
      List.of(
          new Miscount(0, "2024-07-01", "2024-07-21", 0.1),
          new Miscount(2, "2024-02-01", "2024-12-31", 1.7),
          new Miscount(4, "2024-09-03", "2024-09-22", 0),
          new Miscount(8, "2024-12-09", "2024-12-21", 0.2),
          // The lane is closed, so these are right.
          new Miscount(10, "2024-03-04", "2024-03-29", 0),
          new Miscount(11, "2024-03-04", "2024-03-29", 0));

  private MadeUpExample() {}

  /** The text of each file, by its name. */
  static Map<String, String> files() {
    Random random = new Random(44);
    StringBuilder counts = new StringBuilder(Fixtures.HOURLY_HEADER + "\n");
    StringBuilder weather = new StringBuilder("jour;pluie_mm\n");
    for (LocalDate day = FIRST; day.isBefore(END); day = day.plusDays(1)) {
      int rainTenths = random.nextInt(3) == 0 ? random.nextInt(120) : 0;
      weather.append(Text.format("%td/%<tm/%<tY;%d,%d\n", day, rainTenths / 10, rainTenths % 10));
      double season = 1 - 0.2 * StrictMath.cos(2 * Math.PI * day.getDayOfYear() / 365);
      double years = ChronoUnit.DAYS.between(FIRST, day) / 365.0;
      for (int loop = 0; loop < 2 * STREETS.size(); loop++) {
        double growth = StrictMath.pow(STREETS.get(loop / 2).growth(), years);
        counts.append(line(loop, day, season * growth * (1 - rainTenths / 300.0), random));
      }
    }
    StringBuilder locations = new StringBuilder("Numéro;Libellé;Observations;Géolocalisation\n");
    for (int loop = 0; loop < 2 * STREETS.size(); loop++) {
      Street street = STREETS.get(loop / 2);
      locations.append(
          Text.format(
              "%d;%s;made up;%s,%s\n",
              9001 + loop, label(loop), street.latitude(), street.longitude()));
    }
    return Map.of(
        COUNTS,
        counts.toString(),
        LOCATIONS,
        locations.toString(),
        WEATHER,
        weather.toString(),
        NOTES,
        """
        loop;from;to;kind;value;comment
        9011+9012;2024-03-04;2024-03-29;closed;;Made-up roadworks
        """);
  }

  private static String line(int loop, LocalDate day, double busyness, Random random) {
    Street street = STREETS.get(loop / 2);
    // The bridge is out for six weeks, and one loop of the square is down at the end.
    if ((loop < 2 && isWithin(day, "2024-05-10", "2024-06-20"))
        || (loop == 8 && isWithin(day, "2024-12-22", "2024-12-31"))) {
      return "";
    }
    double fault =
        MISCOUNTS.stream()
            .filter(one -> one.loop() == loop && isWithin(day, one.first(), one.last()))
            .mapToDouble(Miscount::factor)
            .findFirst()
            .orElse(1);
    boolean weekend =
        day.getDayOfWeek().getValue() > 5 || HOLIDAYS.stream().anyMatch(day.toString()::endsWith);
    double size =
        street.size()
            * (weekend ? street.weekend() : 1)
            * busyness
            * fault
            * (0.95 + 0.1 * random.nextDouble());
    int[] hours =
        IntStream.of(weekend ? DAY_OFF : WORKING_DAY)
            .map(usual -> (int) Math.round(usual * size * (0.85 + 0.3 * random.nextDouble())))
            .toArray();
    int mishap = random.nextInt(200);
    if (mishap == 0) {
      // As on the portal, a failed hour is -2.
      Arrays.fill(hours, -2);
    }
    boolean summer = day.getMonth() == Month.JULY || day.getMonth() == Month.AUGUST;
    return Text.format(
        "%d;%s;%d;%s;%d;%1$d - %2$s;%s;%s;%s\n",
        9001 + loop,
        label(loop),
        IntStream.of(hours).sum(),
        mishap > 195 ? "Faible" : "",
        day.getDayOfWeek().getValue(),
        day,
        summer ? "Vacances d'été" : "Hors Vacances",
        IntStream.of(hours).mapToObj(Integer::toString).collect(joining(";")));
  }

  private static String label(int loop) {
    return STREETS.get(loop / 2).name() + (loop % 2 == 0 ? " vers Nord" : " vers Sud");
  }

  private static boolean isWithin(LocalDate day, String first, String last) {
    return !day.isBefore(LocalDate.parse(first)) && !day.isAfter(LocalDate.parse(last));
  }
}
