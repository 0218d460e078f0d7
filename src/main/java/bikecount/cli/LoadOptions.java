package bikecount.cli;

import static java.util.Objects.requireNonNullElse;

import bikecount.access.TableOpener;
import bikecount.io.Platform;
import bikecount.load.LoadRequest;
import bikecount.model.Counts;
import bikecount.model.DateOrder;
import bikecount.model.DecimalMark;
import bikecount.model.Dialect;
import bikecount.model.Format;
import bikecount.model.Intent;
import bikecount.model.Limits;
import bikecount.model.Mode;
import bikecount.model.OnDuplicate;
import bikecount.model.Policy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The options of a load, in the groups that the help shows. */
final class LoadOptions {
  private static final String DEFAULT_SOURCE =
      "source/244400404_comptages-velo-nantes-metropole.csv";

  @ArgGroup(validate = false, heading = "%nWhat to read:%n")
  private Reading reading = new Reading();

  @ArgGroup(validate = false, heading = "%nWhich rows to keep:%n")
  private Keeping keeping = new Keeping();

  @ArgGroup(validate = false, heading = "%nWhich table:%n")
  private TargetOption target = new TargetOption();

  @ArgGroup(validate = false, heading = "%nHow to write it:%n")
  private Writing writing = new Writing();

  static final class Reading {
    @Option(
        names = "--source",
        paramLabel = "PATH",
        converter = Converters.SourceName.class,
        description = {
          "A file, folder, glob, zip archive or http(s) URL, portal:counts, portal:history, or -"
              + " for standard input. May be repeated. Default:",
          DEFAULT_SOURCE
        })
    @Nullable List<String> sources;

    @Option(
        names = "--encoding",
        paramLabel = "NAME",
        converter = Converters.Encoding.class,
        description = "Such as windows-1252. Default: detected for each file.")
    @Nullable String encoding;

    @Option(
        names = "--delimiter",
        paramLabel = "CHAR",
        description = "One character, or tab. Default: detected for each file.")
    @Nullable Character delimiter;

    @Option(
        names = "--date-format",
        paramLabel = "FORMAT",
        description = "Such as dd/MM/yyyy. Default: detected for each file.")
    @Nullable DateOrder dateOrder;

    @Option(
        names = "--decimal-mark",
        paramLabel = "MARK",
        description = "point or comma. The other marks thousands. Default: detected for each file.")
    @Nullable DecimalMark decimalMark;

    @Option(
        names = "--max-age",
        paramLabel = "DAYS",
        description = "Refuse a source whose newest date is older.")
    @Nullable Integer maxAge;
  }

  static final class Keeping {
    @Option(
        names = "--on-duplicate",
        paramLabel = "RULE",
        description =
            "For rows that share a loop and a date: latest (the default: follow the file whose"
                + " dates go furthest), highest (keep the highest total), reject (all of them) or"
                + " fail.")
    OnDuplicate onDuplicate = Limits.USUAL.onDuplicate();

    @Option(
        names = "--max-total",
        paramLabel = "N",
        description = "Reject a total above this. Default: 86400.")
    int maxTotal = Limits.USUAL.maxTotal();

    @Option(
        names = "--max-hour",
        paramLabel = "N",
        description =
            "Reject a day with an hour above this. Default: 3600, or a 24th of --max-total if that"
                + " is more.")
    @Nullable Integer maxHour;

    @Option(
        names = "--max-missing-hours",
        paramLabel = "N",
        description =
            "Reject a day that lacks more hours. Default: 5 by day, and no limit by hour.")
    @Nullable Integer maxMissingHours;

    @Option(
        names = "--max-errors",
        paramLabel = "N",
        description = "Refuse a source with more unreadable rows. Default: 100.")
    int maxErrors = Limits.USUAL.maxErrors();
  }

  static final class Writing {
    @Option(
        names = "--format",
        paramLabel = "FORMAT",
        description = "delta or parquet. Default: what the target already is, else delta.")
    @Nullable Format format;

    @Option(
        names = "--mode",
        paramLabel = "MODE",
        description =
            "Which stored rows go: archive (the default: those that a newer source flags or"
                + " rejects), mirror (all that the source lacks), dates (the same, on its dates"
                + " alone) or upsert (none).")
    Mode mode = Policy.USUAL.mode();

    @Option(
        names = "--force",
        description = "Lift the guards, and let an old source change stored rows.")
    boolean force;

    @Option(names = "--dry-run", description = "Give the summary and write nothing.")
    boolean dryRun;
  }

  TableOpener table(Platform platform) {
    String path = target.path(requireNonNullElse(writing.format, Format.DELTA));
    return TableOpener.at(platform, path, Counts.SHAPES, target.shapes(Counts.COUNTED));
  }

  LoadRequest request() {
    int maxHour =
        requireNonNullElse(
            keeping.maxHour, Math.max(Limits.USUAL.maxHour(), keeping.maxTotal / 24));
    return new LoadRequest(
        requireNonNullElse(reading.sources, List.of(DEFAULT_SOURCE)),
        writing.format == null ? Format.ANY : List.of(writing.format),
        new Dialect(reading.encoding, reading.delimiter, reading.dateOrder, reading.decimalMark),
        new Limits(
            keeping.onDuplicate,
            keeping.maxTotal,
            maxHour,
            keeping.maxMissingHours,
            keeping.maxErrors),
        reading.maxAge,
        new Policy(writing.mode, writing.force),
        Intent.of(writing.dryRun));
  }
}
