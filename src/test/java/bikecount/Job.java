package bikecount;

import static java.nio.charset.StandardCharsets.UTF_8;

import bikecount.assertions.SparkSessionExtension;
import bikecount.cli.Cli;
import bikecount.load.Pipeline;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.stream.Stream;

/** Runs the real command line in this JVM, on the shared session. */
public final class Job {
  private static final Pipeline PIPELINE = BikeCountJob::load;

  private Job() {}

  public static Outcome run(Object... args) {
    SparkSessionExtension.session();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int code = Cli.run(words(args).toArray(String[]::new), PIPELINE, out, err);
    return new Outcome(code, out.toString(UTF_8), err.toString(UTF_8));
  }

  public static Outcome load(Object source, Object target, Object... options) {
    return run("--source", source, "--target", target, "--json", List.of(options));
  }

  /** Arguments as text. A list among them stands for its elements. */
  public static List<String> words(Object... args) {
    return Stream.of(args)
        .flatMap(
            arg ->
                arg instanceof List<?> list
                    ? words(list.toArray()).stream()
                    : Stream.of(arg.toString()))
        .toList();
  }
}
