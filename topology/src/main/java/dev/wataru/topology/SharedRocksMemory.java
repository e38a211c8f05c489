package dev.wataru.topology;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.WriteBufferManager;

/** One memory bound for all the RocksDB stores of a process. Public for Streams to construct. */
public final class SharedRocksMemory implements RocksDBConfigSetter {
  static final long TOTAL_BYTES = 96L << 20;
  private static final long WRITE_BUFFER_BYTES = 48L << 20;

  static {
    RocksDB.loadLibrary();
  }

  // Shared, and so never closed.
  private static final Cache CACHE = new LRUCache(TOTAL_BYTES);
  private static final WriteBufferManager BUFFERS =
      new WriteBufferManager(WRITE_BUFFER_BYTES, CACHE);

  static long used() {
    return CACHE.getUsage();
  }

  @Override
  public void setConfig(String store, Options options, Map<String, Object> config) {
    var table = (BlockBasedTableConfig) options.tableFormatConfig();
    table.setBlockCache(CACHE).setCacheIndexAndFilterBlocks(true);
    options.setTableFormatConfig(table).setWriteBufferManager(BUFFERS);
  }

  @Override
  public void close(String store, Options options) {}
}
