package bikecount.report;

import static bikecount.Fixtures.row;

import bikecount.Fixtures;
import bikecount.Job;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;

/**
 * The page of a made-up city, from October 2022 to the end of 2024, that has each case in which a
 * page could mislead.
 */
final class AwkwardCity {
  static final String MARKUP = "<img src=x onerror=alert(1)>";

  /** The loops from 0001 on, each with fewer bikes than the last. */
  private static final List<String> LABELS =
      List.of(
          MARKUP + " vers Nord",
          MARKUP + " vers Sud",
          "Calvaire vers Est",
          "Calvaire vers Ouest",
          "Pont Haudaudine vers Sud",
          "50 Otages vers Sud",
          "50 Otages vers Nord",
          "50 Otages vers Sud",
          "50 Otages vers Nord",
          "Bd Malakoff vers Gare",
          "Prairie_de_Mauves");

  private AwkwardCity() {}

  static Path page(Path folder) throws IOException {
    List<String> rows = new ArrayList<>(List.of(Fixtures.flagged("1", "2022-09-30")));
    List<String> places = new ArrayList<>(List.of("Numéro;Libellé;Géolocalisation"));
    for (int loop = 1; loop <= LABELS.size(); loop++) {
      places.add(
          "%s;Lieu (%s);47.2%1$s,-1.55".formatted(loop, loop < 8 ? "Jean Bart" : "Port Communeau"));
      for (LocalDate day :
          LocalDate.of(2022, 10, 1).datesUntil(LocalDate.of(2025, 1, 1)).toList()) {
        boolean silent =
            day.getYear() == 2024
                && (loop == 5
                    ? day.getDayOfYear() > 7
                    : (loop == 3 || loop == 4)
                        && day.getMonthValue() >= 2
                        && day.getMonthValue() <= 6);
        rows.addAll(
            silent
                ? List.of()
                : List.of(
                    row("" + loop, day.toString(), 1000 - 50 * loop, LABELS.get(loop - 1), "")));
      }
    }
    Path table = folder.resolve("table");
    Job.load(Fixtures.export(folder, rows), table).exited(0);
    Job.run(
            "report",
            "--target",
            table,
            "--output",
            folder.resolve("page.html"),
            "--locations",
            Files.write(folder.resolve("places.csv"), places))
        .exited(0);
    return folder.resolve("page.html");
  }
}
