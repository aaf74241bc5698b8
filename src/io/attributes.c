#include "io/attributes.h"

#include <errno.h>
#include <linux/limits.h>
#include <string.h>
#include <sys/xattr.h>
#include <unistd.h>

static const char POSIX_ACL[] = "system.posix_acl_access";

typedef struct {
    const char *path;
    int heir;
    ssize_t names_size;
    char names[XATTR_LIST_MAX], value[XATTR_SIZE_MAX];
} Attributes;

static bool is_acl(const char *name)
{
    return strcmp(name, POSIX_ACL) == 0 || strcmp(name, "system.nfs4_acl") == 0;
}

/* These vouch for the old content, and would be wrong for the new. */
static bool is_seal(const char *name)
{
    return strcmp(name, "security.capability") == 0 || strcmp(name, "security.ima") == 0 ||
           strcmp(name, "security.evm") == 0;
}

static bool copy(Attributes *attributes, const char *name)
{
    ssize_t size = getxattr(attributes->path, name, attributes->value, sizeof attributes->value);
    return size >= 0 && fsetxattr(attributes->heir, name, attributes->value, (size_t)size, 0) == 0;
}

static bool is_out_of_room(void)
{
    return errno == ENOSPC || errno == EDQUOT;
}

/* The ACL goes last, since it may take away our right to set the others. */
static Inheritance copy_all(Attributes *attributes, bool keeps_owners)
{
    const char *acl = NULL, *end = attributes->names + attributes->names_size;
    for (const char *name = attributes->names; name < end; name += strlen(name) + 1) {
        if (is_acl(name))
            acl = name;
        else if (!is_seal(name) && !copy(attributes, name) && is_out_of_room())
            return ATTRIBUTES_FAILED;
    }
    fremovexattr(attributes->heir, POSIX_ACL); /* one that the directory hands to new files */
    if (acl && !copy(attributes, acl))
        return is_out_of_room() ? ATTRIBUTES_FAILED : ATTRIBUTES_ACL_LOST;
    return !acl || keeps_owners ? ATTRIBUTES_KEPT : ATTRIBUTES_ACL_LOST;
}

Inheritance attributes_pass_on(Arena *arena, const char *path, const struct stat *old, int heir)
{
    /* Only root may give a file away; others can at best keep its group. */
    bool keeps_owners = fchown(heir, old->st_uid, old->st_gid) == 0;
    bool keeps_group = keeps_owners || fchown(heir, (uid_t)-1, old->st_gid) == 0;

    Attributes *attributes = ARENA_RAW(arena, Attributes, 1);
    attributes->path = path;
    attributes->heir = heir;
    ssize_t size = listxattr(path, attributes->names, sizeof attributes->names);
    attributes->names_size = size > 0 ? size : 0;
    Inheritance result = copy_all(attributes, keeps_owners);
    arena_free(attributes);
    if (result == ATTRIBUTES_FAILED)
        return result;

    /* With an ACL, the group's bits are the most that any entry may grant, not the group's own. */
    bool has_acl = fgetxattr(heir, POSIX_ACL, NULL, 0) > 0;
    mode_t mode = old->st_mode & 07777;
    if (!keeps_group || (result == ATTRIBUTES_ACL_LOST && !has_acl))
        mode &= S_IRWXU | (mode & S_IRWXO) << 3 | S_IRWXO;
    struct stat now; /* setting even the same mode may rewrite an NFS ACL */
    if (fstat(heir, &now) == 0 && (now.st_mode & 07777) == mode)
        return result;
    return fchmod(heir, mode) == 0 || errno == EPERM ? result : ATTRIBUTES_FAILED;
}
