package bikecount.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;

/** Times the job and its peers as whole processes, and prints a table of cases by inputs. */
public final class Benchmark {
  private static final Path WORK = Path.of("target/benchmark").toAbsolutePath();

  private Benchmark() {}

  /**
   * Takes the number of rounds, a pattern for the inputs, one for the groups of cases, the folder
   * of real exports, another jar, and a Python that has Polars. The last three may be "none".
   */
  public static void main(String[] args) throws IOException, InterruptedException {
    FileUtils.deleteDirectory(WORK.toFile());
    List<Input> inputs = Input.all(args[1], args[3], WORK);
    Programs programs = new Programs(args[4], args[5]);
    Map<String, Map<Input, List<Measurement>>> byCase = new LinkedHashMap<>();
    // The last input has every case, and so puts them in order.
    for (int last = inputs.size() - 1; last >= 0; last--) {
      Input input = inputs.get(last);
      int rounds = input.isLarge() ? 1 : Integer.parseInt(args[0]);
      for (int round = 0; round < rounds; round++) {
        new Round(
                input,
                programs,
                WORK.resolve("tables"),
                (name, measured) -> {
                  System.err.printf("%s, %s: %s%n", input.name(), name, measured);
                  byCase
                      .computeIfAbsent(name, first -> new HashMap<>())
                      .computeIfAbsent(input, first -> new ArrayList<>())
                      .add(measured);
                })
            .run(args[2]);
      }
    }
    print(inputs, byCase);
  }

  private static void print(List<Input> inputs, Map<String, Map<Input, List<Measurement>>> byCase) {
    System.out.printf(
        "%nJava %s, %d cores.%n%n", Runtime.version(), Runtime.getRuntime().availableProcessors());
    System.out.println(
        inputs.stream().map(Input::title).collect(joining(" | ", "| Case | ", " |")));
    System.out.println("|---|" + "--:|".repeat(inputs.size()));
    byCase.forEach(
        (name, byInput) ->
            System.out.println(
                inputs.stream()
                    .map(
                        input ->
                            byInput.containsKey(input)
                                ? Measurement.summarize(byInput.get(input)).toString()
                                : "")
                    .collect(joining(" | ", "| " + name + " | ", " |"))));
  }
}
