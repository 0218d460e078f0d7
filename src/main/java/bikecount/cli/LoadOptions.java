package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.model.DateOrder;
import bikecount.model.Dialect;
import bikecount.model.Format;
import bikecount.model.Limits;
import bikecount.model.LoadRequest;
import bikecount.model.Mode;
import bikecount.model.OnDuplicate;
import bikecount.model.Policy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of a load. */
final class LoadOptions {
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
      description = "Reject a total above this. Default: 86400.")
  private int maxTotal = 86_400;

  @Option(
      names = "--max-errors",
      paramLabel = "N",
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
      description = "One character, or tab. Default: detected for each file.")
  private @Nullable Character delimiter;

  @Option(
      names = "--date-format",
      paramLabel = "FORMAT",
      description = "Such as dd/MM/yyyy. Default: detected for each file.")
  private @Nullable DateOrder dateOrder;

  LoadRequest request() {
    return new LoadRequest(
        requireNonNullElse(sources, List.of(DEFAULT_SOURCE)),
        target.path(requireNonNullElse(format, Format.DELTA)),
        format,
        new Dialect(encoding, delimiter, dateOrder),
        new Limits(onDuplicate, maxTotal, maxErrors),
        new Policy(mode, force),
        dryRun);
  }
}
