SELECT version_num FROM bacs_version;
