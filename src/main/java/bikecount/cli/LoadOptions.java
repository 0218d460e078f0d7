package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.extract.DateOrder;
import bikecount.extract.Dialect;
import bikecount.load.Format;
import bikecount.load.Mode;
import bikecount.load.Policy;
import bikecount.load.Target;
import bikecount.model.Storage;
import bikecount.screen.Limits;
import bikecount.screen.OnDuplicate;
import java.util.List;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a load. */
public final class LoadOptions {
  private static final String DEFAULT_SOURCE =
      "source/244400404_comptages-velo-nantes-metropole.csv";

  @Option(
      names = "--source",
      paramLabel = "PATH",
      converter = Converters.NotBlank.class,
      description = {
        "A file, folder, glob or http(s) URL. May be repeated. Default:",
        DEFAULT_SOURCE
      })
  private @Nullable List<String> sources;

  @Mixin private TargetOption target = new TargetOption();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "delta or parquet. Default: what the target already is, else delta.")
  private @Nullable Format format;

  @Option(
      names = "--mode",
      paramLabel = "MODE",
      description =
          "Which stored rows go if the source lacks them: mirror (all; the default), dates (those"
              + " on the source's dates) or upsert (none).")
  private Mode mode = Mode.MIRROR;

  @Option(
      names = "--on-duplicate",
      paramLabel = "RULE",
      description =
          "For rows that share a loop and a date: highest (keep the highest total; the default),"
              + " reject (all of them) or fail.")
  private OnDuplicate onDuplicate = OnDuplicate.HIGHEST;

  @Option(
      names = "--max-total",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Reject a total above this. Default: 86400.")
  private int maxTotal = 86_400;

  @Option(
      names = "--max-errors",
      paramLabel = "N",
      converter = Converters.Count.class,
      description = "Refuse a source with more unreadable rows. Default: 100.")
  private int maxErrors = 100;

  @Option(names = "--force", description = "Lift the two guards on deletes.")
  private boolean force;

  @Option(names = "--dry-run", description = "Give the summary and write nothing.")
  private boolean dryRun;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = Converters.Encoding.class,
      description = "Such as windows-1252. Default: detected for each file.")
  private @Nullable String encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = Converters.Delimiter.class,
      description = "One character, or tab. Default: detected for each file.")
  private @Nullable Character delimiter;

  @Option(
      names = "--date-format",
      paramLabel = "FORMAT",
      converter = Converters.DateFormat.class,
      description = "Such as dd/MM/yyyy. Default: detected for each file.")
  private @Nullable DateOrder dateOrder;

  public List<String> sources() {
    return requireNonNullElse(sources, List.of(DEFAULT_SOURCE));
  }

  public Dialect dialect() {
    return new Dialect(encoding, delimiter, dateOrder);
  }

  public Limits limits() {
    return new Limits(onDuplicate, maxTotal, maxErrors);
  }

  public Policy policy() {
    return new Policy(mode, force);
  }

  public boolean dryRun() {
    return dryRun;
  }

  /** Opens the target: locked, unless this is a dry run. */
  public Target target(SparkSession spark, Set<Path> sources) {
    String path = target.path(requireNonNullElse(format, Format.DELTA));
    Target.requireApart(spark, path, sources, "source");
    return (dryRun ? Target.forDryRun(spark, path, format) : Target.forWriting(spark, path, format))
        .prepare();
  }

  /** Where to find the rejected rows, as a sentence. */
  public String rejectsHint(String target) {
    return dryRun
        ? "Without --dry-run, the rejects file lists them."
        : "They are in " + StringUtils.stripEnd(target, "/") + Storage.REJECTS_SUFFIX + ".";
  }
}
