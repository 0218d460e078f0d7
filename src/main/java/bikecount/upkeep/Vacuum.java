package bikecount.upkeep;

import bikecount.access.TableOpener;
import bikecount.io.Text;
import bikecount.model.Intent;
import bikecount.model.Refusal;
import bikecount.model.Status;
import bikecount.table.Snapshot;
import bikecount.table.Transaction;
import bikecount.table.Versions;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.lang3.ObjectUtils;
import org.jspecify.annotations.Nullable;

/** Frees the space that old versions take. */
public final class Vacuum {
  /** Within so many days, a reader may still be using an old version's files. */
  private static final int SAFE_DAYS = 7;

  private static final int MOST_NAMED = 20;

  /**
   * A vacuum to run.
   *
   * @param days for how long versions are kept, or null for the table's own setting
   * @param force whether that may be less than is safe, or than the table's setting
   */
  public record Request(TableOpener table, @Nullable Integer days, boolean force, Intent intent) {}

  /** How many files went, or in a dry run would go. */
  public record Result(String table, Status status, int files, List<String> warnings) {}

  private Vacuum() {}

  public static Result run(Request request) throws IOException {
    return run(request.table(), request.intent(), setting -> timeToKeep(request, setting));
  }

  /** Keeps the versions of so long, or of as long as the table is set to, if that is longer. */
  public static Result keepingAtLeast(Duration time, TableOpener table) throws IOException {
    return run(table, Intent.WRITE, setting -> ObjectUtils.max(time, setting));
  }

  /** Takes what turns the table's own setting into the time to keep. */
  private static Result run(TableOpener opener, Intent intent, UnaryOperator<Duration> time)
      throws IOException {
    try (Transaction transaction = opener.beginVacuum(intent)) {
      Snapshot snapshot = transaction.table().snapshot();
      opener.requireKnownShape(snapshot);
      // An old version may hold the only copy of the lost rows.
      snapshot.requireIntact();
      Versions versions = transaction.table().store().versions();
      Versions.Unused files = versions.unusedFor(time.apply(versions.retention()));
      Status status = transaction.vacuum(files);

      List<String> warnings = new ArrayList<>();
      if (!files.foreign().isEmpty()) {
        warnings.add(
            "Left alone what is no part of the table: "
                + Text.some(files.foreign(), MOST_NAMED)
                + ".");
      }
      warnings.addAll(transaction.warnings());
      return new Result(opener.location().name(), status, files.old().size(), warnings);
    }
  }

  /** Refuses, without force, fewer days than are safe or than the table is set to keep. */
  private static Duration timeToKeep(Request request, Duration setting) {
    Integer days = request.days();
    if (days == null) {
      return setting;
    }
    Duration asked = Duration.ofDays(days);
    if (request.force() || (days >= SAFE_DAYS && asked.compareTo(setting) >= 0)) {
      return asked;
    }
    String cause =
        days < SAFE_DAYS
            ? " with fewer than 7 days: a reader may still be using those files"
            : ": the table is set to keep its files longer";
    throw Refusal.byGuard(
        "Cannot vacuum %s%s.\nTo go ahead, and lose the versions that use those files, add --force."
            .formatted(request.table().location().name(), cause));
  }
}
