// MongoDB's image runs this once, on an empty volume. The services may use their own database and no other.
db.getSiblingDB("admin").createUser({
  user: "longevity",
  pwd: process.env.MONGODB_PASSWORD,
  roles: [{ role: "readWrite", db: "longevity" }],
});
