package bikecount.load;

import bikecount.access.TableOpener;
import bikecount.extract.export.Source;
import bikecount.io.Platform;
import bikecount.table.Store;
import bikecount.table.Transaction;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** Opens a load's source and table, and runs the pipeline between them. */
public record Loader(Pipeline pipeline, Platform platform, Consumer<String> progress) {
  public LoadSummary load(TableOpener opener, LoadRequest request) throws IOException {
    return load(open(request), opener, request);
  }

  /** Finds or downloads the request's files. */
  public Source open(LoadRequest request) {
    return Source.open(platform, request.sources(), request.dialect(), progress);
  }

  /** Takes files that are open already. */
  public LoadSummary load(Source source, TableOpener opener, LoadRequest request)
      throws IOException {
    opener.location().requireApartFrom(source.paths(), "source");
    try (Transaction transaction = opener.beginWrite(request.formats(), request.intent())) {
      progress.accept("Loading the table");
      CompletableFuture<?> prepared = prepareInTheBackground(transaction.table().store());
      try {
        return pipeline.run(source, transaction, request);
      } finally {
        prepared.join();
      }
    }
  }

  /**
   * The table gets ready for a write while the source is read. A real fault shows again in that
   * write.
   */
  private static CompletableFuture<?> prepareInTheBackground(Store store) {
    return CompletableFuture.runAsync(store::prepare, task -> new Thread(task).start())
        .exceptionally(failure -> null);
  }
}
