package bikecount.benchmark;

import bikecount.check.CheckResult;
import bikecount.io.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One whole process, timed from start to exit. Memory is read from /proc, so it is 0 off Linux. */
record Measurement(double seconds, long peakMegabytes) {
  static Measurement of(List<String> command, Path log) throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    long start = System.nanoTime();
    Process process = builder.start();
    Map<Long, Long> peaks = new HashMap<>();
    Set<Long> seen = new HashSet<>();
    while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
      // A child seen only once is a passing chmod, which shows its parent's memory as its own.
      Stream.concat(
              Stream.of(process.toHandle()),
              process.children().filter(child -> !seen.add(child.pid())))
          .forEach(one -> peaks.merge(one.pid(), peakKilobytes(one.pid()), Math::max));
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0 && process.exitValue() != CheckResult.ALERT) {
      throw new IllegalStateException("Exit " + process.exitValue() + ": see " + log);
    }
    return new Measurement(
        seconds, peaks.values().stream().mapToLong(Long::longValue).sum() * 1024 / 1_000_000);
  }

  /** Several commands, one after another. */
  static Measurement ofAll(List<List<String>> commands, Path log)
      throws IOException, InterruptedException {
    double seconds = 0;
    long peak = 0;
    for (List<String> command : commands) {
      Measurement one = of(command, log);
      seconds += one.seconds;
      peak = Math.max(peak, one.peakMegabytes);
    }
    return new Measurement(seconds, peak);
  }

  @Override
  public String toString() {
    return Text.format("%.1f s, %,d MB", seconds, peakMegabytes);
  }

  /** The median time, and the highest peak. */
  static Measurement summarize(List<Measurement> runs) {
    double[] times = runs.stream().mapToDouble(Measurement::seconds).sorted().toArray();
    return new Measurement(
        (times[(times.length - 1) / 2] + times[times.length / 2]) / 2,
        runs.stream().mapToLong(Measurement::peakMegabytes).max().orElseThrow());
  }

  private static long peakKilobytes(long pid) {
    try {
      Matcher peak =
          Pattern.compile("VmHWM:\\s*(\\d+)")
              .matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) : 0;
    } catch (IOException ended) {
      return 0;
    }
  }
}
