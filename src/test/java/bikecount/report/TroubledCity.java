package bikecount.report;

import static bikecount.Fixtures.row;

import bikecount.Fixtures;
import bikecount.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The page of a made-up city, from October 2022 to the end of 2024, whose loops fail in many ways.
 */
final class TroubledCity {
  static final int REMARKS = 600;

  private static final LocalDate FIRST_WITH_HOURS = LocalDate.of(2023, 7, 1);

  /** The loops from 0001 on. */
  private static final List<String> LABELS =
      List.of(
          "Madeleine vers Nord",
          "Madeleine vers Sud",
          "Haudaudine vers Nord",
          "Haudaudine vers Sud",
          "Pirmil vers Sud",
          "Mauves",
          "Kennedy vers Est",
          "Kennedy vers Ouest",
          "Bonduelle vers Nord",
          "Bonduelle vers Sud",
          "Tabarly vers Nord",
          "Tabarly vers Sud",
          "Ceineray vers Est",
          "Ceineray vers Ouest");

  private TroubledCity() {}

  static Path page(Path folder) throws IOException {
    List<String> days = new ArrayList<>();
    List<String> hours = new ArrayList<>();
    List<String> places = new ArrayList<>(List.of("Numéro;Géolocalisation"));
    for (int loop = 1; loop <= LABELS.size(); loop++) {
      places.add(loop + (loop == 6 ? ";47.22,-1.53" : ";47.2,-1.55"));
      for (LocalDate day :
          LocalDate.of(2022, 10, 1).datesUntil(LocalDate.of(2025, 1, 1)).toList()) {
        int total = (int) Math.round((1000 - 40 * loop) * factor(loop, day));
        String row = row("" + loop, day.toString(), total, LABELS.get(loop - 1), "");
        if (total > 0) {
          days.add(row);
        }
        if (total > 0 && !day.isBefore(FIRST_WITH_HOURS)) {
          hours.add(Fixtures.hours(row, total));
        }
      }
    }
    Path table = folder.resolve("table");
    Job.load(Fixtures.export(folder, days), table, "--format", "parquet").exited(0);
    Job.load(
            Fixtures.hourlyExport(folder, hours),
            folder.resolve("table.hours"),
            "--format",
            "parquet",
            "--grain",
            "hour")
        .exited(0);
    List<String> notes = new ArrayList<>(List.of("loop;kind;value;comment", "8672;same-as;7;"));
    IntStream.rangeClosed(1, REMARKS).forEach(number -> notes.add("9;remark;;Remark " + number));
    Files.write(folder.resolve("table.notes.csv"), notes);
    return PageTestBase.report(
        folder, "--locations", Files.write(folder.resolve("places.csv"), places));
  }

  /** Zero is no row. */
  private static double factor(int loop, LocalDate day) {
    if (loop <= 2 && isWithin(day, "2024-12-10", "2024-12-31")) {
      return 0;
    }
    boolean in2024 = day.getYear() == 2024;
    return switch (loop) {
      // Until 2024, the second loop counted both directions.
      case 1 -> in2024 ? 1 : 0;
      case 2 -> in2024 ? 1 : 2;
      // It has one good week in December.
      case 3 ->
          isWithin(day, "2024-09-01", "2024-12-05") || isWithin(day, "2024-12-14", "2024-12-31")
              ? 0.2
              : 1;
      case 5 -> isWithin(day, "2024-03-01", "2024-12-31") ? 2 : 1;
      case 6 -> isWithin(day, "2022-10-01", "2023-03-31") ? 1 : 0;
      case 7, 8 -> growthWithAGapInMay(day);
      default -> 1;
    };
  }

  private static double growthWithAGapInMay(LocalDate day) {
    if (day.getMonth() == Month.MAY && day.getDayOfMonth() <= 10) {
      return 0;
    }
    return day.getYear() == 2024 ? 1.1 : 1;
  }

  private static boolean isWithin(LocalDate day, String first, String last) {
    return !day.isBefore(LocalDate.parse(first)) && !day.isAfter(LocalDate.parse(last));
  }
}
