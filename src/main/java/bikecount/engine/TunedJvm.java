package bikecount.engine;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.utils.Signals;

/** Runs {@code java -jar} again in a JVM with flags for a short job, which a jar cannot carry. */
final class TunedJvm {
  private static final String PARENT = "bikecount.parent";
  private static final Pattern IN_PLACE =
      Pattern.compile(
          "-agent|-javaagent|-Xrunjdwp|-Dcom\\.sun\\.management|-XX:StartFlightRecording");
  private static final int KILLED = 137;
  private static final int WATCH_MILLIS = 50;

  private TunedJvm() {}

  /** The exit code of the second JVM, or nothing if this one is to do the work. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22.
  static OptionalInt relaunch(String[] args) {
    String jar = System.getProperty("java.class.path");
    List<String> own = ManagementFactory.getRuntimeMXBean().getInputArguments();
    if (!isFirstJvm(jar) || mustStay(own, args)) {
      return OptionalInt.empty();
    }
    ClassArchive archive = new ClassArchive(Path.of(jar).toAbsolutePath());
    boolean warmUp = String.join(" ", args).matches("warm-up( --quiet| --verbose)*");

    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(JvmFlags.of(own, List.of(args)));
    command.addAll(warmUp ? archive.flagsToMake() : archive.flagsToUse());
    // The user's options come after ours, and so win.
    command.addAll(own);
    command.add("-D" + PARENT + "=" + ProcessHandle.current().pid());
    command.addAll(List.of("-jar", archive.jar().toString()));
    typed(args).forEach(arg -> command.add(URLEncoder.encode(arg, UTF_8).replace("*", "%2A")));
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    adjust(builder.environment());
    try {
      Process child = builder.start();
      Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(child)));
      if (System.console() != null && List.of(args).contains("query")) {
        // A terminal sends Ctrl-C to both JVMs, and at the prompt it must end neither.
        Signals.register("INT", () -> {});
      }
      int code = child.onExit().join().exitValue();
      return OptionalInt.of(warmUp ? archive.keep(code) : code);
    } catch (IOException cannotStart) {
      return OptionalInt.empty();
    }
  }

  /** Whether the user started this JVM, with java -jar. */
  private static boolean isFirstJvm(String jar) {
    return System.getProperty(PARENT) == null
        && jar.endsWith(".jar")
        && System.getProperty("sun.java.command", "").startsWith(jar);
  }

  /**
   * A shell's {@code <(command)} is open in this process alone, and an agent wants the work here.
   */
  private static boolean mustStay(List<String> options, String[] args) {
    return Stream.of(args).anyMatch(arg -> arg.matches("(--source=)?/(dev|proc/self)/fd/\\d+"))
        || options.stream().anyMatch(option -> IN_PLACE.matcher(option).lookingAt());
  }

  private static void adjust(Map<String, String> environment) {
    // What these hold is among the user's options already.
    environment
        .keySet()
        .removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    environment.putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
    // Otherwise glibc gives each of Spark's many threads a pool of memory of its own.
    environment.putIfAbsent("MALLOC_ARENA_MAX", "2");
    if (hasAsciiLocale()) {
      environment.put("LC_ALL", "C.UTF-8");
    }
  }

  private static void stop(Process child) {
    child.destroy();
    child.onExit().join();
  }

  private static void haltAfter(long parent) {
    while (ProcessHandle.current().parent().filter(one -> one.pid() == parent).isPresent()) {
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WATCH_MILLIS));
    }
    Runtime.getRuntime().halt(KILLED);
  }

  /** In the second JVM: ties its life to the first one's, and gives back the user's arguments. */
  static String[] adopt(String[] args) {
    Long parent = Long.getLong(PARENT);
    if (parent == null) {
      return args;
    }
    Thread watch = new Thread(() -> haltAfter(parent), "parent watch");
    watch.setDaemon(true);
    watch.start();
    return Stream.of(args).map(arg -> URLDecoder.decode(arg, UTF_8)).toArray(String[]::new);
  }

  /** Under cron's C locale Java garbles an accent in an argument, but Linux still has the bytes. */
  private static List<String> typed(String[] args) {
    if (!hasAsciiLocale() || Stream.of(args).allMatch(US_ASCII.newEncoder()::canEncode)) {
      return List.of(args);
    }
    try {
      List<String> all =
          List.of(
              new String(Files.readAllBytes(Path.of("/proc/self/cmdline")), UTF_8).split("\0", -1));
      return all.size() > args.length
          ? all.subList(all.size() - 1 - args.length, all.size() - 1)
          : List.of(args);
    } catch (IOException notLinux) {
      return List.of(args);
    }
  }

  private static boolean hasAsciiLocale() {
    return "ANSI_X3.4-1968".equals(System.getProperty("sun.jnu.encoding"));
  }
}
