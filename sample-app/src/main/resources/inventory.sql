create table product (
    sku varchar(20) primary key,
    name varchar(100) not null,
    price decimal(8, 2) not null,
    stock int not null
);

insert into product values
    ('beans', 'Coffee beans, 500 g', 12.50, 100000),
    ('filter', 'Paper filters', 3.20, 100000),
    ('grinder', 'Hand grinder', 49.00, 100000),
    ('mug', 'Enamel mug', 9.90, 100000),
    ('teapot', 'Glass teapot', 27.00, 0);
