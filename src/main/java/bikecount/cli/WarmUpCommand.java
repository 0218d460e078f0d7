package bikecount.cli;

import bikecount.io.Platform;
import bikecount.model.Export;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.collections4.ListUtils;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine.Command;

/** Runs the usual commands on made-up rows. The launcher archives the classes that they load. */
@Command(
    name = "warm-up",
    description = "Writes a class archive beside the jar, for a faster start.",
    footer = "  bike-count warm-up")
final class WarmUpCommand extends JobCommand {
  private static final String HEADER =
      String.join(
          ";",
          Export.LOOP,
          Export.LABEL,
          Export.TOTAL,
          Export.ANOMALY,
          Export.DATE,
          Export.HOLIDAY,
          String.join(";", Export.HOUR_NAMES));

  @Override
  void run(Platform platform, Terminal terminal) throws IOException {
    terminal.progress("Warming up");
    // All of the commands then share this session.
    platform.spark();
    Path folder = Files.createTempDirectory(FileUtils.getTempDirectory().toPath(), "warm-up");
    try {
      String first = export(folder, 1, 2, 3);
      String next = export(folder, 1, -2, 4, 5);
      for (List<String> options :
          List.of(
              List.of("--target", folder + "/delta"),
              List.of("--target", folder + "/hours", "--format", "parquet", "--grain", "hour"))) {
        for (String source : List.of(first, next, next)) {
          play(ListUtils.union(List.of("--source", source), options));
        }
      }
      play(List.of("morning", "--source", next, "--target", folder + "/delta"));
      for (String command : List.of("show", "history", "diff", "fill", "check", "report")) {
        play(List.of(command, "--target", folder + "/delta"));
      }
      play(
          List.of(
              "query",
              "SELECT year(date), sum(total) FROM counts GROUP BY 1",
              "--target",
              folder + "/delta"));
    } finally {
      FileUtils.deleteQuietly(folder.toFile());
    }
  }

  private void play(List<String> args) {

    if (Cli.run(
            args.toArray(String[]::new), pipeline(), OutputStream.nullOutputStream(), System.err)
        != 0) {
      throw new IllegalStateException("The warm-up failed.");
    }
  }

  private static String export(Path folder, int... totals) throws IOException {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    for (int day = 0; day < totals.length; day++) {
      lines.add(
          "1;Allée;"
              + totals[day]
              + ";;2024-01-0"
              + (day + 1)
              + ";Hors Vacances"
              + ";"
              + totals[day]
              + ";0".repeat(23));
    }
    return Files.write(folder.resolve(totals.length + ".csv"), lines).toString();
  }
}
