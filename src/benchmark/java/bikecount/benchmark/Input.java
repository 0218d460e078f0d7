package bikecount.benchmark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.IOUtils;

/**
 * What the benchmark loads on two mornings.
 *
 * @param export null unless the files are generated, as the peers need them to be
 * @param isLarge whether a round takes so long that there is only one
 */
record Input(
    String name, String title, Path first, Path next, GeneratedExport export, boolean isLarge) {
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final int DAYS = 1_800;
  private static final int USUAL_LOOPS = 80;

  /**
   * Writes the files of each input whose name fits. Takes the folder of real exports, or "none".
   */
  static List<Input> all(String names, String exports, Path work) throws IOException {
    List<Input> inputs = new ArrayList<>();
    if ("example".matches(names)) {
      inputs.add(
          copied(
              "example", "Example", List.of(Path.of("docs/example/made-up-counts.csv.gz")), work));
    }
    if ("real".matches(names) && !exports.equals("none")) {
      try (Stream<Path> files = Files.list(Path.of(exports))) {
        inputs.add(
            copied(
                "real",
                "Real",
                files.filter(file -> file.toString().endsWith(".csv")).toList(),
                work));
      }
    }
    if ("usual".matches(names)) {
      inputs.add(generated("usual", "Usual", 1, work));
    }
    if ("tenfold".matches(names)) {
      inputs.add(generated("tenfold", "Ten times", 10, work));
    }
    if ("fiftyfold".matches(names)) {
      inputs.add(generated("fiftyfold", "Fifty times", 50, work));
    }
    return inputs;
  }

  private static Input generated(String name, String title, int times, Path work)
      throws IOException {
    GeneratedExport export = new GeneratedExport(1, times * USUAL_LOOPS, DAYS);
    return new Input(
        name,
        title,
        export.write(work.resolve(name + "-first.csv")),
        export.nextMorning().write(work.resolve(name + "-next.csv")),
        export,
        times > 1);
  }

  /** The first morning has these files without the rows of their last date. */
  private static Input copied(String name, String title, List<Path> files, Path work)
      throws IOException {
    Map<String, List<String>> lines = new HashMap<>();
    for (Path file : files) {
      lines.put(file.getFileName().toString().replace(".gz", ""), linesOf(file));
    }
    String lastDate =
        lines.values().stream()
            .flatMap(List::stream)
            .flatMap(line -> DATE.matcher(line).results().map(MatchResult::group))
            .max(Comparator.naturalOrder())
            .orElseThrow();
    Path first = Files.createDirectories(work.resolve(name + "-first"));
    Path next = Files.createDirectories(work.resolve(name + "-next"));
    for (Map.Entry<String, List<String>> file : lines.entrySet()) {
      List<String> earlier =
          file.getValue().stream().filter(line -> !line.contains(lastDate)).toList();
      Files.write(first.resolve(file.getKey()), earlier, ISO_8859_1);
      Files.write(next.resolve(file.getKey()), file.getValue(), ISO_8859_1);
    }
    return new Input(name, title, first, next, null, false);
  }

  /** This encoding keeps every byte. */
  private static List<String> linesOf(Path file) throws IOException {
    try (InputStream stored = Files.newInputStream(file);
        InputStream text = file.toString().endsWith(".gz") ? new GZIPInputStream(stored) : stored) {
      return IOUtils.readLines(text, ISO_8859_1);
    }
  }

  /** The options that name those of a morning's files that have hours. */
  static List<String> withHours(Path source) throws IOException {
    if (!Files.isDirectory(source)) {
      return List.of("--source", source.toString());
    }
    List<String> options = new ArrayList<>();
    try (Stream<Path> files = Files.list(source)) {
      for (Path file : files.sorted().toList()) {
        if (linesOf(file).get(0).matches("(?s).*\\b23\\b.*")) {
          options.addAll(List.of("--source", file.toString()));
        }
      }
    }
    return options;
  }

  /** The next morning's generated export, from which the publisher has withdrawn six loops. */
  Path withoutSixLoops() throws IOException {
    Path file = first.resolveSibling(name + "-fewer.csv");
    GeneratedExport fewer = new GeneratedExport(1, export.loops() - 6, export.days());
    return Files.exists(file) ? file : fewer.nextMorning().write(file);
  }
}
