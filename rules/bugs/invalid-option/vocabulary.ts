/** The words that Spark accepts where it takes one of a fixed set. */
import { words } from "../../../src/shared/collections.js";

export interface Vocabulary {
  noun: string;
  /** In their usual spelling. */
  accepted: ReadonlySet<string>;
  /** What Spark compares. */
  normalize: (text: string) => string;
  /** Words from pandas, SQL and Python that have one clear meaning here. */
  meant?: Record<string, string>;
  /** What any other word does, where it raises no error. */
  effect?: string;
}

const lower = (text: string): string => text.toLowerCase();

export const JOIN_TYPES: Vocabulary = {
  noun: "join type",
  accepted: words("inner cross outer full full_outer left left_outer right right_outer semi left_semi anti left_anti"),
  normalize: (text) => lower(text).replaceAll("_", ""),
  meant: { outerleft: "left_outer", leftjoin: "left", innerjoin: "inner", antileft: "left_anti" },
};

export const SAVE_MODES: Vocabulary = {
  noun: "save mode",
  accepted: words("append overwrite ignore error errorifexists default"),
  normalize: lower,
  meant: { replace: "overwrite", w: "overwrite", a: "append", fail: "error" },
};

export const OUTPUT_MODES: Vocabulary = {
  noun: "stream output mode",
  accepted: words("append complete update"),
  normalize: lower,
};

export const DATA_TYPES: Vocabulary = {
  noun: "Spark type",
  accepted: words(`
    boolean tinyint byte smallint short int integer bigint long float real double decimal dec numeric date time
    timestamp timestamp_ltz timestamp_ntz string binary void interval variant geometry geography
  `),
  normalize: lower,
  meant: {
    str: "string",
    text: "string",
    bool: "boolean",
    datetime: "timestamp",
    int8: "tinyint",
    int16: "smallint",
    int32: "int",
    int64: "bigint",
    float32: "float",
    float64: "double",
    bytes: "binary",
  },
};

/** Types that need their size or contents, with an example of each. */
export const INCOMPLETE_TYPES = new Map([
  ["varchar", "string"],
  ["char", "string"],
  ["character", "string"],
  ["array", "array<string>"],
  ["map", "map<string,int>"],
  ["struct", "struct<id:int>"],
]);

export const DATE_UNITS: Vocabulary = {
  noun: "unit of `trunc`",
  accepted: words("year yyyy yy quarter month mon mm week"),
  normalize: lower,
  effect: "every row is null",
};

export const TIME_UNITS: Vocabulary = {
  ...DATE_UNITS,
  noun: "unit of `date_trunc`",
  accepted: new Set([...DATE_UNITS.accepted, ...words("day dd hour minute second millisecond microsecond")]),
  meant: { days: "day", hours: "hour", weeks: "week", years: "year" },
};

/** Read once, when the application or its first session starts. */
export const STARTUP_SETTINGS = words(`
  executor.memory executor.cores executor.instances executor.memoryOverhead executor.heartbeatInterval
  executor.extraJavaOptions executor.extraClassPath driver.memory driver.cores driver.maxResultSize
  driver.memoryOverhead driver.extraJavaOptions driver.extraClassPath serializer kryoserializer.buffer.max
  dynamicAllocation.enabled dynamicAllocation.maxExecutors dynamicAllocation.minExecutors memory.fraction
  memory.storageFraction memory.offHeap.enabled memory.offHeap.size jars jars.packages network.timeout speculation
  task.cpus task.maxFailures shuffle.service.enabled shuffle.compress rdd.compress rpc.message.maxSize scheduler.mode
  cores.max eventLog.enabled ui.port sql.warehouse.dir sql.extensions sql.catalogImplementation sql.globalTempDatabase
  sql.queryExecutionListeners sql.streaming.streamingQueryListeners sql.cache.serializer sql.codegen.cache.maxEntries
  sql.broadcastExchange.maxThreadThreshold sql.ui.retainedExecutions sql.filesourceTableRelationCacheSize
  sql.metadataCacheTTLSeconds sql.sources.schemaStringLengthThreshold
`);

/** The formats whose options are listed below. Any other connector can have names of its own. */
export const KNOWN_FORMATS = words("csv json parquet orc text jdbc delta kafka");

/** One list for all formats: an option that exists for another is ignored, but it is not a misspelling. */
export const OPTION_NAMES = words(`
  path paths header sep delimiter encoding charset quote quoteAll escape escapeQuotes comment inferSchema enforceSchema
  preferDate prefersDecimal ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace nullValue nanValue emptyValue positiveInf
  negativeInf dateFormat timeFormat timestampFormat timestampNTZFormat timeZone locale maxColumns maxCharsPerColumn mode
  columnNameOfCorruptRecord multiLine charToEscapeQuoteEscaping samplingRatio lineSep unescapedQuoteHandling compression
  codec extension primitivesAsString allowComments allowUnquotedFieldNames allowSingleQuotes allowNumericLeadingZero
  allowNumericLeadingZeros allowBackslashEscapingAnyCharacter allowUnquotedControlChars allowNonNumericNumbers
  dropFieldIfAllNull ignoreNullFields inferTimestamp wholetext mergeSchema overwriteSchema datetimeRebaseMode
  int96RebaseMode basePath pathGlobFilter recursiveFileLookup modifiedBefore modifiedAfter ignoreCorruptFiles
  ignoreMissingFiles maxRecordsPerFile partitionOverwriteMode url dbtable query prepareQuery driver user username password
  partitionColumn lowerBound upperBound numPartitions queryTimeout fetchsize batchsize isolationLevel truncate
  sessionInitStatement createTableOptions createTableColumnTypes customSchema checkpointLocation maxFilesPerTrigger
  maxBytesPerTrigger latestFirst cleanSource subscribe subscribePattern assign topic startingOffsets endingOffsets
  startingTimestamp endingTimestamp failOnDataLoss maxOffsetsPerTrigger minOffsetsPerTrigger minPartitions includeHeaders
  kafka.bootstrap.servers replaceWhere versionAsOf timestampAsOf startingVersion endingVersion readChangeFeed
  ignoreChanges ignoreDeletes skipChangeCommits badRecordsPath rescuedDataColumn skipRows
`);

/** Spark sets these itself, and refuses a source that sets them too. */
export const RESERVED_KAFKA_OPTIONS = new Map([
  ["kafka.auto.offset.reset", "Set `startingOffsets` instead."],
  ["kafka.enable.auto.commit", "Remove it: Spark keeps the offsets in its checkpoint."],
  ["kafka.key.deserializer", "Remove it, and cast the `key` column."],
  ["kafka.value.deserializer", "Remove it, and cast the `value` column."],
]);
